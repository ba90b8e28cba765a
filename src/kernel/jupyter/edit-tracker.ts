import { joinLines, type Notebook } from "../../notebook/ipynb.js";

/** Tells a lesson that its reader has edited from one run as shipped, and from a notebook that is no lesson. */
export class EditTracker {
  private readonly shipped: Set<string>;
  private ranShipped = false;
  private ranOther = false;

  constructor(lessons: Notebook[]) {
    const cells = lessons.flatMap((lesson) => lesson.cells).filter((cell) => cell.cell_type === "code");
    this.shipped = new Set(cells.map((cell) => normalise(joinLines(cell.source))));
  }

  /** Called before each cell runs. */
  note(source: string): void {
    const text = normalise(source);
    if (text === "") return;
    if (this.shipped.has(text)) this.ranShipped = true;
    else this.ranOther = true;
  }

  isAltered(): boolean {
    return this.ranShipped && this.ranOther;
  }
}

function normalise(source: string): string {
  return source.replaceAll("\r\n", "\n").trim();
}
