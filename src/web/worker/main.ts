// The worker kernel. Its first message brings its own script, and the port on which it talks with the page.
import type { ToKernel } from "../protocol.js";
import { readFilesThrough } from "./files.js";
import { loadModule } from "./modules.js";
import { Reactor } from "./reactor.js";
import { POOL_WORKER, startWorkersFrom } from "./start-worker.js";

function serve({ data: script, ports: [port] }: MessageEvent<Blob>): void {
  const reactor = new Reactor(loadModule, (message) => port.postMessage(message));
  readFilesThrough(port);
  startWorkersFrom(script);
  port.onmessage = ({ data }: MessageEvent<ToKernel>) => {
    if (data.type === "request") reactor.request(data);
  };
}

if (self.name === POOL_WORKER) void import("../../simulation/worker.js");
else addEventListener("message", serve, { once: true });
