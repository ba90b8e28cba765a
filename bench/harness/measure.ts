// One task in a process of its own, so that nothing else shows in its time or memory.
// Arguments: a workload file, a folder for the results, and "ours", the index of a JavaScript peer, or "r-input".
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { JavaScriptPeer } from "../workload.js";
import { flatten } from "./answers.js";
import { loadWorkload } from "./discover.js";
import { writeRInput } from "./r-input.js";
import { timeCalls } from "./timing.js";

const [file, folder, task] = process.argv.slice(2);
const workload = await loadWorkload(file);
const input = await workload.input();

if (task === "r-input") {
  writeRInput(input, folder);
} else {
  const run = task === "ours" ? workload.ours : (workload.peers[Number(task)] as JavaScriptPeer<object>).run;
  const { ms, answer } = await timeCalls(() => run(input));
  writeFileSync(join(folder, "result.json"), JSON.stringify({ ms, peakMb: peakKilobytes() / 1024 }));
  writeFileSync(join(folder, "answer.bin"), Float64Array.from(flatten(answer)));
}
// A workload may leave a pool of workers waiting.
process.exit(0);

/** On Linux `maxRSS` starts from the parent's size, so the kernel's own mark is read where there is one. */
function peakKilobytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
