import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { WorkerHandle, WorkerHandlers } from "./protocol.js";

export function coreCount(): number {
  return availableParallelism();
}

export function startWorker({ onReply, onCrash }: WorkerHandlers): WorkerHandle {
  // The parent's flags, such as --input-type or a loader, are for its own script and can stop ours from loading.
  const worker = new Worker(new URL("./simulation-worker.node.js", import.meta.url), { execArgv: [] });
  worker.on("message", onReply);
  worker.on("error", (error) => onCrash(error.message));
  worker.on("exit", (code) => onCrash(`it exited with code ${code}`));
  return { send: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
}
