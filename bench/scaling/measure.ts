import { peakKilobytes } from "../harness/measure.js";
import type { ScalingCase } from "./cases.js";

export interface Cost {
  ms: number;
  /** What making the input and one call add to the process's peak resident size. */
  mb: number;
}

/** Of the calls' own time, so that a busy machine gives the compiler as many calls to learn from. */
const REPEAT_MS = 300;
/** The first few calls on large data also pay for fresh memory, so slow ones go on for longer. */
const WARM_CALLS = 10;
const LONGEST_MS = 1200;

/** The whole work of one process. The time is that of the fastest call, which other programs disturb least. */
export function measureCost({ prepare }: ScalingCase, n: number, p: number): Cost {
  const before = peakKilobytes();
  const call = prepare(n, p);
  let ms = timeOnce(call);
  const mb = (peakKilobytes() - before) / 1024;
  for (let calls = 1, spent = ms; calls < 2 || spent < (calls < WARM_CALLS ? LONGEST_MS : REPEAT_MS); calls++) {
    const next = timeOnce(call);
    spent += next;
    ms = Math.min(ms, next);
  }
  return { ms, mb };
}

/** Processor time leaves out waiting for a core, and elapsed time leaves out the collector's and compiler's threads. */
function timeOnce(call: () => unknown): number {
  const [usage, start] = [process.cpuUsage(), performance.now()];
  call();
  const elapsed = performance.now() - start;
  const { user, system } = process.cpuUsage(usage);
  // Where the processor's clock is too coarse to see the call, it reads 0.
  return Math.min(elapsed, (user + system) / 1000 || elapsed);
}
