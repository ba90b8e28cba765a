import { h } from "../dom.js";
import { fitWideContent } from "../fit.js";
import { iconButton } from "../icons.js";
import { strokeOf } from "./keys.js";

/** Shows one section at a time, by hiding the others where they stand, so that cells stay live. */
export class Slides {
  private readonly counter = h("span", { role: "status" });
  private readonly previous = iconButton("previous", "Previous slide", () => this.show(this.index - 1), "←");
  private readonly next = iconButton("next", "Next slide", () => this.show(this.index + 1), "→");
  readonly element = h("nav", { class: "slide-bar", "aria-label": "Slides" }, this.previous, this.counter, this.next);
  private slides: Element[][] = [];
  private index = 0;

  constructor(
    private readonly article: HTMLElement,
    private readonly onShow: () => void,
  ) {}

  /** The heading that opens the slide. */
  heading(): Element | undefined {
    return this.index > 0 ? this.slides[this.index]?.[0] : undefined;
  }

  /** Divides the notebook anew, and shows the slide that holds `target`, or the first. */
  showAt(target: Element | undefined): void {
    this.slides = [[]];
    for (const block of this.article.querySelectorAll('.cell > .prose > *, .cell:not([data-type="markdown"])')) {
      const slide = this.slides.at(-1)!;
      const startsSlide = block.matches("h1, h2, h3") && slide.some((earlier) => !earlier.matches("h2, h3"));
      if (startsSlide) this.slides.push([block]);
      else slide.push(block);
    }
    const holds = (block: Element): boolean => !!target && (block.contains(target) || target.contains(block));
    this.show(
      Math.max(
        0,
        this.slides.findIndex((slide) => slide.some(holds)),
      ),
    );
  }

  /** A presenter's remote sends Page Down, so that scrolls through a long slide before it turns to the next. */
  handleKey(event: KeyboardEvent): void {
    const stroke = strokeOf(event);
    const isPaging = stroke === "PageDown" || stroke === "PageUp";
    const target = event.target as Element;
    if (target.closest("dialog, .cm-editor") || (!isPaging && target.matches("input, select"))) return;
    if (stroke === " " && target.matches("button, summary")) return;
    const step = { Right: 1, PageDown: 1, " ": 1, Left: -1, PageUp: -1, Home: -Infinity, End: Infinity }[stroke];
    if (!step) return;
    event.preventDefault();
    const before = scrollY;
    if (isPaging || stroke === " ") scrollBy(0, step * innerHeight * 0.75);
    if (Math.abs(scrollY - before) < 1) this.show(this.index + step);
  }

  private show(index: number): void {
    this.index = Math.max(0, Math.min(index, this.slides.length - 1));
    this.slides.forEach((blocks, i) =>
      blocks.forEach((block) => block.classList.toggle("off-slide", i !== this.index)),
    );
    for (const prose of this.article.querySelectorAll(".cell > .prose")) {
      prose.parentElement!.classList.toggle("off-slide", !prose.querySelector(":scope > :not(.off-slide)"));
    }
    this.counter.textContent = `${this.index + 1} / ${this.slides.length}`;
    this.previous.disabled = this.index === 0;
    this.next.disabled = this.index === this.slides.length - 1;
    scrollTo(0, 0);
    fitWideContent(this.article);
    this.onShow();
  }
}
