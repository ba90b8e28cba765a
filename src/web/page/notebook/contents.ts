import { h } from "../dom.js";

/** The table of contents, which marks the section being read. */
export class Contents {
  private readonly list = h("ol");
  readonly element = h("nav", { class: "contents", "aria-label": "Contents" }, h("p", {}, "Contents"), this.list);
  private headings: HTMLElement[] = [];

  constructor(private readonly article: HTMLElement) {
    addEventListener("scroll", () => this.markCurrent(), { passive: true });
  }

  /** Gives each heading the anchor that Jupyter gives it, and lists the sections. */
  refresh(): void {
    const taken = new Set<string>();
    const all = [...this.article.querySelectorAll<HTMLElement>(".prose :is(h1, h2, h3, h4):not(details *)")];
    for (const heading of all) {
      const anchor = plainText(heading).replace(/\s+/g, "-");
      heading.id = anchor;
      for (let copy = 2; taken.has(heading.id); copy++) heading.id = `${anchor}-${copy}`;
      taken.add(heading.id);
    }
    this.headings = all.filter((heading, index) => heading.tagName !== "H4" && (index > 0 || heading.tagName !== "H1"));
    this.list.replaceChildren(
      ...this.headings.map((heading) => {
        const link = h("a", { href: `#${encodeURIComponent(heading.id)}` }, plainText(heading));
        return h("li", { class: `level-${heading.tagName[1]}` }, link);
      }),
    );
    this.element.hidden = this.headings.length === 0;
  }

  /** The heading with this anchor. Failing that, one that differs only in case and punctuation. */
  find(anchor: string): Element | undefined {
    const loose = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
    const anchored = [...this.article.querySelectorAll(".prose [id]")];
    return anchored.find(({ id }) => id === anchor) ?? anchored.find(({ id }) => loose(id) === loose(anchor));
  }

  /** The heading of the section at the top of the window. */
  current(): HTMLElement | undefined {
    return this.headings.filter((heading) => heading.getBoundingClientRect().top < innerHeight / 4).at(-1);
  }

  private markCurrent(): void {
    const current = this.current();
    this.list.querySelectorAll("a").forEach((link, index) => {
      link.ariaCurrent = this.headings[index] === current ? "location" : null;
    });
  }
}

/** An element's text, with each formula once: KaTeX writes it both for the eye and for screen readers. */
export function plainText(element: Element): string {
  const copy = element.cloneNode(true) as Element;
  for (const duplicate of copy.querySelectorAll(".katex-html, annotation")) duplicate.remove();
  return copy.textContent.trim();
}
