import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { JavaScriptPeer, Workload } from "../workload.js";
import { flatten } from "./answers.js";
import { writeRInput } from "./r-input.js";
import { timeCalls } from "./timing.js";

/**
 * The whole work of one process, so that nothing else shows in its time or memory. `task` is "ours", the index of a
 * JavaScript peer, or "r-input". The results go in `folder`.
 */
export async function runTask(workload: Workload<object>, folder: string, task: string): Promise<never> {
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
}

/** On Linux `maxRSS` starts from the parent's size, so the kernel's own mark is read where there is one. */
export function peakKilobytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
