import type { ControlValue } from "../../notebook/host.js";
import type { Progress } from "../../numerics/progress.js";
import type { CodeCell, FromKernel, Outcome } from "../protocol.js";
import { KernelClient } from "./kernel-client.js";

export type KernelState = "starting" | "busy" | "idle";

export interface SessionListener {
  state(state: KernelState): void;
  queued(key: string): void;
  running(key: string, progress?: Progress): void;
  finished(key: string, outcome: Outcome): void;
  /** The kernel could not start. */
  failed(message: string): void;
}

/** A notebook's running state as the page sees it. It outlives its kernels, each of which Stop may end. */
export class Session {
  private kernel: KernelClient | undefined;
  private cells: CodeCell[] = [];
  private serial = 0;
  private running: string | undefined;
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
    this.cells = cells;
    this.send(run);
    this.listener.state(this.hasAnswered ? "busy" : "starting");
  }

  /** Ends the kernel. Nothing runs until the reader's next change. */
  stop(): void {
    this.kernel?.end();
    this.kernel = undefined;
    if (this.running) {
      const evalue = "This cell was stopped before it finished. Change it, or run it again.";
      const outputs = [{ output_type: "error" as const, ename: "Stopped", evalue, traceback: [`Stopped: ${evalue}`] }];
      this.listener.finished(this.running, { state: "failed", outputs });
    }
    this.running = undefined;
    this.listener.state("idle");
  }

  private send(run: string[]): void {
    this.kernel!.send({ type: "request", serial: ++this.serial, cells: this.cells, controls: [...this.controls], run });
  }

  private receive(message: FromKernel): void {
    if (!this.hasAnswered) this.listener.state("busy");
    this.hasAnswered = true;
    switch (message.type) {
      case "queued":
        return message.keys.forEach((key) => this.listener.queued(key));
      case "started":
        this.running = message.key;
        return this.listener.running(message.key);
      case "progress":
        return this.listener.running(message.key, message.progress);
      case "finished":
        this.running = undefined;
        return this.listener.finished(message.key, message.outcome);
      case "idle":
        if (message.serial === this.serial) this.listener.state("idle");
    }
  }
}
