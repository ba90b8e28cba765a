import type { WorkerHandle, WorkerHandlers } from "./protocol.js";

export function coreCount(): number {
  return navigator.hardwareConcurrency || 2;
}

/** Starts a Web Worker. Vite and webpack recognise this form and bundle the file; other builds must emit it. */
export function startWorker({ onReply, onCrash }: WorkerHandlers): WorkerHandle {
  const worker = new Worker(new URL("./simulation-worker.js", import.meta.url), { type: "module" });
  worker.onmessage = (event) => onReply(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onCrash(event.message || "simulation-worker.js could not be loaded from beside the library's script");
  };
  return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
}
