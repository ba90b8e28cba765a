import type { Answer, Workload } from "../workload.js";

export function flatten(answer: Answer): number[] {
  if (typeof answer === "number") return [answer];
  if (Array.isArray(answer)) return answer.flatMap(flatten);
  if (answer instanceof Float64Array) return Array.from(answer);
  if (answer && "data" in answer) return Array.from(answer.data);
  throw new Error(`An answer must be made of numbers, but has ${JSON.stringify(answer)}.`);
}

/** How two answers differ, or nothing if they agree. NaN agrees with nothing, and neither does an empty answer. */
export function disagreement(
  ours: Float64Array,
  peer: Float64Array,
  { relative = 0, absolute = 0 }: Workload<object>["tolerance"],
): string | undefined {
  if (ours.length !== peer.length || ours.length === 0)
    return `ours has ${ours.length} numbers, the peer ${peer.length}`;
  const agrees = (value: number, i: number): boolean =>
    value === peer[i] ||
    (Number.isFinite(peer[i]) && Math.abs(value - peer[i]) <= absolute + relative * Math.abs(peer[i]));
  const at = ours.findIndex((value, i) => !agrees(value, i));
  return at < 0 ? undefined : `number ${at} is ${ours[at]}, the peer's ${peer[at]}`;
}
