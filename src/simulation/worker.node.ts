// The entry point of a pool's worker thread.
import { parentPort } from "node:worker_threads";
import { studyServer } from "./study-server.js";

const answer = studyServer();
parentPort?.on("message", (request) => parentPort?.postMessage(answer(request)));
