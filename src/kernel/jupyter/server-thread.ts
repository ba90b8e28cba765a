import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import { Server } from "./server.js";
import type { ServerData } from "./threads.js";

await new Server(workerData as ServerData, parentPort as MessagePort).serve();
