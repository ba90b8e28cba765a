// The kernel has two threads. Cells run on the main one; the sockets have their own, so that output, heartbeats and
// interrupts get through while a cell computes. This is what passes between them.
import type { Connection, Content, Header } from "./wire.js";

export interface ServerData {
  connection: Connection;
  kernelInfo: Content;
  /** Shared memory, indexed by `INTERRUPTING` and `SHIELDED`. */
  flags: Int32Array;
}

/** Set by the server, and cleared by the main thread once it has ended the running cell. */
export const INTERRUPTING = 0;
/** Non-zero while the main thread does work that must not be cut short. */
export const SHIELDED = 1;

export type ToCells = { kind: "request"; header: Header; content: Content } | { kind: "interrupt" };

export type ToServer =
  { kind: "publish"; parent: Header; type: string; content: Content } | { kind: "reply"; content: Content };
