// The worker kernel. Its first message brings the port on which it talks with the page.
import type { ToKernel } from "../protocol.js";
import { readFilesThrough } from "./files.js";
import { loadModule } from "./modules.js";
import { Reactor } from "./reactor.js";

function serve({ ports: [port] }: MessageEvent): void {
  const reactor = new Reactor(loadModule, (message) => port.postMessage(message));
  readFilesThrough(port);
  port.onmessage = ({ data }: MessageEvent<ToKernel>) => {
    if (data.type === "request") reactor.request(data);
  };
}

addEventListener("message", serve, { once: true });
