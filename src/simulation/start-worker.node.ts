import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { WorkerHandle, WorkerHandlers } from "./protocol.js";

export function coreCount(): number {
  return availableParallelism();
}

export function startWorker({ onReply, onCrash }: WorkerHandlers): WorkerHandle {
  // Found through package.json, so that this is the built script even when the caller runs from the sources.
  const script = createRequire(import.meta.url).resolve("#simulation-worker");
  // The parent's flags, such as --input-type or a loader, are for its own script and can stop ours from loading.
  const worker = new Worker(script, { execArgv: [] });
  worker.on("message", onReply);
  worker.on("error", (error) => onCrash(error.message));
  worker.on("exit", (code) => onCrash(`it exited with code ${code}`));
  return { send: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
}
