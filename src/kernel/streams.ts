import { Console } from "node:console";
import { Writable } from "node:stream";

export type StreamName = "stdout" | "stderr";

/** Sends all that is printed, by `console` or the process's streams, to `write`. Returns the function that undoes it. */
export function captureStreams(write: (name: StreamName, text: string) => void): () => void {
  const saved = { console: globalThis.console, stdout: process.stdout.write, stderr: process.stderr.write };
  // These bypass Writable's own bookkeeping, which an interrupt in mid-write would leave stuck.
  const writer = (name: StreamName) => {
    return (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      write(name, typeof chunk === "string" ? chunk : Buffer.from(chunk).toString());
      const done = rest.at(-1);
      if (typeof done === "function") done();
      return true;
    };
  };
  const stream = (name: StreamName): Writable => Object.assign(new Writable(), { write: writer(name) });
  const streams = { stdout: stream("stdout"), stderr: stream("stderr") };
  globalThis.console = new Console({ ...streams, colorMode: false, ignoreErrors: false });
  process.stdout.write = writer("stdout");
  process.stderr.write = writer("stderr");
  return () => {
    globalThis.console = saved.console;
    process.stdout.write = saved.stdout;
    process.stderr.write = saved.stderr;
  };
}
