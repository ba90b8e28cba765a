// The messages between the page and its worker kernel.
import type { ControlValue } from "../notebook/host.js";
import type { Output } from "../notebook/ipynb.js";
import type { Progress } from "../numerics/progress.js";

export interface CodeCell {
  key: string;
  source: string;
  /** Whether the source differs from the original notebook's. */
  edited: boolean;
}

/** What the reader has asked for. The kernel works towards the newest request, so old ones never queue up. */
export interface Request {
  type: "request";
  serial: number;
  cells: CodeCell[];
  controls: [label: string, value: ControlValue][];
  /** Cells to run even if nothing that they use has changed. */
  run: string[];
}

export type ToKernel = Request | { type: "file"; path: string; bytes?: Uint8Array; error?: string };

export type Outcome =
  | { state: "done" | "failed"; outputs: Output[] }
  /** Not run, because the cell that declares `name` has no value. */
  | { state: "blocked"; name: string }
  /** Not run, because all that it uses turned out the same. */
  | { state: "unchanged" };

export type FromKernel =
  | { type: "queued"; keys: string[] }
  /** All the cells that depend on a cell with controls. */
  | { type: "dependants"; key: string; keys: string[] }
  | { type: "started"; key: string }
  | { type: "progress"; key: string; progress: Progress }
  | { type: "finished"; key: string; outcome: Outcome }
  | { type: "idle"; serial: number }
  | { type: "read"; path: string };
