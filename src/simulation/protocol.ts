import type { SimulationResult } from "./result.js";
import type { ReplicateRange } from "./study.js";

/** The pool first sends each worker the study's source, then ranges to run, one at a time. */
export type Request = { kind: "define"; source: string; parameters: unknown } | { kind: "run"; range: ReplicateRange };

export type Reply =
  | { kind: "defined"; range: ReplicateRange; label?: string }
  | { kind: "ran"; result: SimulationResult }
  | { kind: "threw"; name: string; message: string; stack?: string };

export interface WorkerHandlers {
  onReply(reply: Reply): void;
  /** The worker could not start, or died. */
  onCrash(reason: string): void;
}

export interface WorkerHandle {
  send(request: Request): void;
  stop(): void;
}
