import type { Answer } from "../workload.js";

/** The rule for timing, which measure.R follows too. */
export const TIMING = {
  /** Calls are repeated untimed for this long. */
  warmUpMs: 300,
  /** Then they are timed for this long, within these bounds on their number. */
  measureMs: 1000,
  minCalls: 3,
  maxCalls: 10_000,
  /** A first call this slow is itself the measurement, as warming up would not show in it. */
  slowMs: 10_000,
};

/** The median time of a warm call, and its answer. */
export async function timeCalls(call: () => Answer | Promise<Answer>): Promise<{ ms: number; answer: Answer }> {
  const began = performance.now();
  const answer = await call();
  const firstMs = performance.now() - began;
  if (firstMs > TIMING.slowMs) return { ms: firstMs, answer };
  while (performance.now() - began < TIMING.warmUpMs) await call();

  const times: number[] = [];
  const end = performance.now() + TIMING.measureMs;
  while (times.length < TIMING.minCalls || (times.length < TIMING.maxCalls && performance.now() < end)) {
    const start = performance.now();
    await call();
    times.push(performance.now() - start);
  }
  times.sort((a, b) => a - b);
  return { ms: (times[(times.length - 1) >> 1] + times[times.length >> 1]) / 2, answer };
}
