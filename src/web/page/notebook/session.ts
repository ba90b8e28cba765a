import type { ControlValue } from "../../../notebook/host.js";
import type { Progress } from "../../../numerics/progress.js";
import type { CodeCell, FromKernel, Outcome } from "../../protocol.js";
import { KernelClient } from "./kernel-client.js";

export type KernelState = "starting" | "busy" | "idle";

export interface SessionListener {
  state(state: KernelState): void;
  waiting(key: string, state: "queued" | "running" | "stopped", progress?: Progress): void;
  finished(key: string, outcome: Outcome): void;
  /** The kernel could not start. */
  failed(message: string): void;
}

/** A cell that has run this long is ended when the reader rewrites it, and not waited for. */
const PATIENCE_MS = 1000;

/** A notebook's running state as the page sees it. It outlives its kernels, each of which Stop may end. */
export class Session {
  /** For each cell with controls, the cells that depend on it. */
  readonly dependants = new Map<string, string[]>();
  private kernel: KernelClient | undefined;
  private cells: CodeCell[] = [];
  private serial = 0;
  private running: { key: string; since: number; cells: CodeCell[] } | undefined;
  private readonly unfinished = new Set<string>();
  private hasAnswered = false;

  constructor(
    readonly controls: Map<string, ControlValue>,
    private readonly listener: SessionListener,
  ) {}

  /** Brings the kernel up to date with these cells and the controls, and runs the cells in `run` in any case. */
  update(cells: CodeCell[], run: string[] = []): void {
    if (!this.kernel) {
      this.hasAnswered = false;
      this.kernel = new KernelClient(
        (message) => this.receive(message),
        (message) => {
          this.stop();
          this.listener.failed(message);
        },
      );
      // A new kernel first learns the cells as they were, so that it runs only what this change needs.
      this.send([]);
    }
    if (this.isRunningInVain(cells)) this.restartSoon();
    this.cells = cells;
    for (const key of run) this.unfinished.add(key);
    this.send(run);
    this.listener.state(this.hasAnswered ? "busy" : "starting");
  }

  /** Ends the kernel. Nothing runs until the reader's next change. */
  stop(): void {
    if (this.running) {
      const evalue = "This cell was stopped before it finished. Change it, or run it again.";
      const outputs = [{ output_type: "error" as const, ename: "Stopped", evalue, traceback: [`Stopped: ${evalue}`] }];
      this.receive({ type: "finished", key: this.running.key, outcome: { state: "failed", outputs } });
    }
    for (const key of this.unfinished) this.listener.waiting(key, "stopped");
    this.endKernel();
    this.listener.state("idle");
  }

  private restartSoon(): void {
    const running = this.running!;
    const restart = (): void => {
      if (this.running !== running) return;
      const run = [...this.unfinished];
      const cells = this.cells;
      this.endKernel();
      // The new kernel is told of the cells as they were then, and so finds all that has changed since.
      this.cells = running.cells;
      this.update(cells, run);
    };
    setTimeout(restart, running.since + PATIENCE_MS - performance.now());
  }

  private endKernel(): void {
    this.kernel?.end();
    this.kernel = this.running = undefined;
    this.unfinished.clear();
  }

  private isRunningInVain(cells: CodeCell[]): boolean {
    if (!this.running) return false;
    const sourceIn = (list: CodeCell[]): string | undefined =>
      list.find(({ key }) => key === this.running!.key)?.source;
    return sourceIn(cells) !== sourceIn(this.cells);
  }

  private send(run: string[]): void {
    this.kernel!.send({ type: "request", serial: ++this.serial, cells: this.cells, controls: [...this.controls], run });
  }

  private receive(message: FromKernel): void {
    if (!this.hasAnswered) this.listener.state("busy");
    this.hasAnswered = true;
    switch (message.type) {
      case "queued":
        for (const key of message.keys) {
          this.unfinished.add(key);
          this.listener.waiting(key, "queued");
        }
        return;
      case "dependants":
        return void this.dependants.set(message.key, message.keys);
      case "started":
        this.running = { key: message.key, since: performance.now(), cells: this.cells };
        return this.listener.waiting(message.key, "running");
      case "progress":
        return this.listener.waiting(message.key, "running", message.progress);
      case "finished":
        this.running = undefined;
        this.unfinished.delete(message.key);
        return this.listener.finished(message.key, message.outcome);
      case "idle":
        if (message.serial === this.serial) this.listener.state("idle");
    }
  }
}
