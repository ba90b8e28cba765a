// Takes the place of the package's `#start-worker`. With no network, a pool's workers run the kernel's own script.
import type { WorkerHandle, WorkerHandlers } from "../../simulation/protocol.js";

export const POOL_WORKER = "pool";

let scriptUrl = "";

export function startWorkersFrom(script: Blob): void {
  scriptUrl = URL.createObjectURL(script);
}

export function coreCount(): number {
  return navigator.hardwareConcurrency || 2;
}

export function startWorker({ onReply, onCrash }: WorkerHandlers): WorkerHandle {
  const worker = new Worker(scriptUrl, { name: POOL_WORKER });
  worker.onmessage = (event) => onReply(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onCrash(event.message || "it could not start");
  };
  return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
}
