// The entry point of a pool's Web Worker.
import { studyServer } from "./study-server.js";

const answer = studyServer();
self.onmessage = (event) => self.postMessage(answer(event.data));
