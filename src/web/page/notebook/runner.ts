import type { ControlValue } from "../../../notebook/host.js";
import { accepts, controlsOf } from "../../controls.js";
import type { CellView } from "./cell-view.js";
import { Session, type KernelState } from "./session.js";

export interface RunnerContext {
  codeViews(): CellView[];
  /** The sources of the original's cells. */
  originalSources(): Set<string>;
  /** Asked before anything is sent to the kernel. */
  mayRun(): boolean;
  state(state: KernelState): void;
  failed(message: string): void;
  controlsChanged(): void;
}

/** Connects the cells on the page, and their controls, to the kernel. */
export class Runner {
  private readonly session: Session;
  private views = new Map<string, CellView>();

  constructor(
    readonly controls: Map<string, ControlValue>,
    private readonly context: RunnerContext,
  ) {
    this.session = new Session(controls, {
      state: context.state,
      failed: context.failed,
      waiting: (key, state, progress) => this.views.get(key)?.waiting(state, progress),
      finished: (key, outcome) => this.views.get(key)?.finished(outcome),
    });
  }

  /** Tells the kernel of the cells as they now stand, and has it run `views` whether or not they changed. */
  update(views: CellView[] = []): void {
    if (!this.context.mayRun()) return;
    const originals = this.context.originalSources();
    this.views = new Map(this.context.codeViews().map((view) => [view.key, view]));
    this.session.update(
      [...this.views].map(([key, { committed }]) => ({ key, source: committed, edited: !originals.has(committed) })),
      views.map(({ key }) => key),
    );
  }

  /** Runs cells as typed. A changed cell's controls return to the values in its code. */
  run(views: CellView[]): void {
    for (const view of views) {
      if (view.commit()) for (const { label } of controlsOf(view.cell)) this.controls.delete(label);
    }
    this.context.controlsChanged();
    const code = views.filter(({ isCode }) => isCode);
    if (code.length > 0) this.update(code);
  }

  dependantsOf(key: string): string[] {
    return this.session.dependants.get(key) ?? [];
  }

  stop(): void {
    this.session.stop();
  }

  move(label: string, value: ControlValue): void {
    this.controls.set(label, value);
    this.update(this.viewsWith([label]));
    this.context.controlsChanged();
  }

  resetControls(): void {
    const views = this.viewsWith([...this.controls.keys()]);
    this.controls.clear();
    if (views.length > 0) this.update(views);
    this.context.controlsChanged();
  }

  /** The moved controls, less any that a link named but the notebook lacks. */
  validControls(): Map<string, ControlValue> {
    const known = this.context.codeViews().flatMap(({ cell }) => controlsOf(cell));
    return new Map(
      [...this.controls].filter(([label, value]) => known.some((c) => c.label === label && accepts(c, value))),
    );
  }

  private viewsWith(labels: string[]): CellView[] {
    return this.context.codeViews().filter(({ cell }) => controlsOf(cell).some(({ label }) => labels.includes(label)));
  }
}
