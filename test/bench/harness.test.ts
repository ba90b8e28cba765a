import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { disagreement, flatten } from "../../bench/harness/answers.js";
import { race } from "../../bench/harness/race.js";
import { markdownTable } from "../../bench/harness/report.js";
import { dense } from "../../src/numerics/dense.js";

test("each peer gets a row that says how it went", async () => {
  const rows = await race(fileURLToPath(new URL("sum-workload.ts", import.meta.url)), () => {});
  expect(rows).toMatchObject([
    { kind: "kernel", workload: "Sum", peer: "right", status: "agrees", peerMs: expect.any(Number) },
    { status: "differs", note: "number 0 is 3, the peer's 4", peakMb: expect.any(Number) },
    { status: "failed", note: expect.stringContaining("out of order") },
    { status: "missing", peerMs: null, oursMs: expect.any(Number) },
  ]);
  expect(markdownTable([{ ...rows[0], oursMs: 2, peerMs: 5 }])).toContain("2.5× faster");
});

test("answers agree only number by number", () => {
  const differs = (ours, peer) =>
    disagreement(Float64Array.from(ours), Float64Array.from(peer), { relative: 0.01 }) !== undefined;
  expect(differs([100, Infinity], [100.5, Infinity])).toBe(false);
  expect(differs([100, 1e-9], [100, 2e-9])).toBe(true);
  expect(differs([NaN], [NaN])).toBe(true);
  expect(differs([1], [Infinity])).toBe(true);
  expect(differs([1], [1, 1])).toBe(true);
  expect(differs([], [])).toBe(true);
  expect(flatten([1, [Float64Array.of(2)], dense(1, 2)])).toEqual([1, 2, 0, 0]);
  expect(() => flatten([undefined])).toThrow(/made of numbers/);
});
