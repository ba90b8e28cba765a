import type { Reply, Request, Requests } from "../../own-data/protocol.js";

/** What a request rejects with when its work was stopped. */
export const STOPPED = new Error("Stopped.");

/** The page's end of the worker that reads and tests the reader's data. */
export class Analyst {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  /** Only the latest request matters, so one that is still running is stopped first. */
  ask<Name extends keyof Requests>(name: Name, ...args: Parameters<Requests[Name]>): ReturnType<Requests[Name]> {
    if (this.waiting.size > 0) this.stop();
    const id = ++this.lastId;
    (this.worker ??= this.start()).postMessage({ id, name, args } satisfies Request);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject })) as ReturnType<Requests[Name]>;
  }

  stop(reason: Error = STOPPED): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker("assets/own-data.js");
    worker.onmessage = ({ data: { id, value, error } }: MessageEvent<Reply>) => {
      const request = this.waiting.get(id);
      this.waiting.delete(id);
      if (error === undefined) request?.resolve(value);
      else request?.reject(new Error(error));
    };
    worker.onerror = () => this.stop(new Error("The analysis could not start. Is the server still running?"));
    return worker;
  }
}
