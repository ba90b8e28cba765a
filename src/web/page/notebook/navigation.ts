import type { ControlValue } from "../../../notebook/host.js";
import { cellAnchor } from "../../search-index.js";
import { h } from "../dom.js";
import type { CellList } from "./cell-list.js";
import { Contents } from "./contents.js";
import { linkTo, readLink, VIEWS, type View } from "./link.js";
import { Slides } from "./slides.js";

// Browsers limit how often a page may rewrite its address.
const ADDRESS_DELAY_MS = 150;

/** Which view is on and where the reader is in it. The address follows, so a reload returns there. */
export class Navigation {
  readonly contents: Contents;
  readonly slides: Slides;
  private view: View = "explore";
  private readonly buttons: HTMLButtonElement[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly list: CellList,
    private readonly controls: () => Map<string, ControlValue>,
  ) {
    this.contents = new Contents(list.element);
    this.slides = new Slides(list.element, () => this.updateAddress());
    addEventListener("hashchange", () => this.goTo(this.find(readLink().section)));
    addEventListener("keydown", (event) => {
      if (this.view !== "present" || event.defaultPrevented) return;
      if (event.key !== "Escape") this.slides.handleKey(event);
      else if (!document.querySelector("dialog[open], :popover-open")) this.setView("read");
    });
  }

  opensAtTop(): boolean {
    const { view, section } = readLink();
    return view === "explore" && !section && !history.state?.scrollY;
  }

  /** Goes to the view and the section that the address names or, after a reload or Back, to where the reader was. */
  start(): void {
    const { view, section } = readLink();
    this.contents.refresh();
    const target = this.find(section);
    this.setView(view, target);
    const place: number | undefined = history.state?.scrollY;
    const settle = (): void => {
      if (place !== undefined) scrollTo(0, place);
      else if (this.view !== "present") target?.scrollIntoView();
    };
    settle();
    // A late font changes the height of everything above.
    const scrolled = scrollY;
    void document.fonts.ready.then(() => scrollY === scrolled && settle());
    addEventListener("scrollend", () => this.updateAddress());
  }

  viewSwitch(): HTMLElement {
    const buttons = Object.entries(VIEWS).map(([value, label]) =>
      h("button", { value, onclick: () => this.setView(value as View) }, label),
    );
    this.buttons.push(...buttons);
    return h("div", { class: "view-switch", role: "group", "aria-label": "View" }, ...buttons);
  }

  /** A link to the present section, with the present values of the controls. */
  link(): string {
    return linkTo({ view: this.view, controls: this.controls(), section: this.section()?.id });
  }

  updateAddress(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const section = this.view === "present" ? this.section()?.id : readLink().section;
      history.replaceState({ scrollY }, "", linkTo({ view: this.view, controls: this.controls(), section }));
    }, ADDRESS_DELAY_MS);
  }

  /** Follows a change to the cells. */
  refresh(): void {
    this.contents.refresh();
    if (this.view === "present") this.slides.showAt(this.slides.heading());
  }

  private section(): Element | undefined {
    return this.view === "present" ? this.slides.heading() : this.contents.current();
  }

  private setView(view: View, target = this.section()): void {
    document.body.dataset.view = this.view = view;
    for (const button of this.buttons) button.ariaPressed = String(button.value === view);
    for (const { element } of this.list.views) element.tabIndex = view === "explore" ? 0 : -1;
    // Space turns the slide, and would otherwise press the button again.
    if (view === "present" && this.buttons.includes(document.activeElement as HTMLButtonElement)) {
      (document.activeElement as HTMLElement).blur();
    }
    this.goTo(target);
    this.updateAddress();
  }

  private goTo(target: Element | undefined): void {
    if (this.view === "present") this.slides.showAt(target);
    else target?.scrollIntoView();
  }

  private find(section: string | undefined): Element | undefined {
    if (!section) return undefined;
    const cell = this.list.views.find(({ cell }, index) => cellAnchor(cell, index) === encodeURIComponent(section));
    return cell?.element ?? this.contents.find(section);
  }
}
