// The worker has no network. It asks the page for the few files that it may read.
import { TwosampleError } from "../../numerics/error.js";
import type { FromKernel, ToKernel } from "../protocol.js";

const files = new Map<string, Promise<Uint8Array>>();
let pagePort: MessagePort | undefined;

export function readFilesThrough(port: MessagePort): void {
  pagePort = port;
}

export async function readFile(path: string): Promise<Uint8Array> {
  if (!files.has(path)) files.set(path, ask(path));
  return (await files.get(path)!).slice();
}

/** Takes the place of the package's `#read-data`. */
export function readData(file: string): Promise<Uint8Array> {
  return readFile(`data/${file}`);
}

function ask(path: string): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    if (!pagePort) throw new TwosampleError(`${path} cannot be read inside a study. Load it in a cell and pass it in.`);
    pagePort.addEventListener("message", function receive({ data }: MessageEvent<ToKernel>) {
      if (data.type !== "file" || data.path !== path) return;
      this.removeEventListener("message", receive);
      if (data.bytes) return resolve(data.bytes);
      files.delete(path);
      reject(new TwosampleError(data.error));
    });
    pagePort.postMessage({ type: "read", path } satisfies FromKernel);
  });
}
