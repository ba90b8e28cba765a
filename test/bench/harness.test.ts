import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { disagreement, flatten } from "../../bench/harness/answers.js";
import { race } from "../../bench/harness/race.js";
import { describeMeans, geometricMeans, markdownTable } from "../../bench/harness/report.js";
import { CASES } from "../../bench/scaling/cases.js";
import { judge, scalingRows, scalingTable } from "../../bench/scaling/report.js";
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

test("the geometric means keep packages and baselines apart, and count only method rows that agree", () => {
  const row = (peer, peerMs, rest) => ({ kind: "method", status: "agrees", oursMs: 2, peer, peerMs, ...rest });
  const means = geometricMeans([
    row("a::b", 8),
    row("c::d", 32),
    row("R baseline, Gram matrix", 1),
    row("e::f", 1e6, { kind: "kernel" }),
    row("g::h", 1e6, { status: "differs" }),
    row("i::j", null, { status: "missing" }),
  ]);
  expect(describeMeans(means)).toEqual([
    "Geometric mean against R packages: 8× faster; slower in 0 of 2 rows.",
    "Geometric mean against R baselines: 2× slower; slower in 1 of 1 rows.",
  ]);
  expect(describeMeans(geometricMeans([]))).toEqual([]);
});

test("scaling flags growth of one power too many", () => {
  const [usual, linear] = [
    { ms: 1, mb: 10 },
    { ms: 10, mb: 10 },
  ];
  expect(judge(usual, { ms: 12, mb: 90 }, linear)).toBe("within");
  expect(judge(usual, { ms: 100, mb: 90 }, linear)).toBe("time exceeds");
  expect(judge(usual, { ms: 12, mb: 1000 }, linear)).toBe("memory exceeds");
});

test("scaling has a case for each paper, and measures both ways of growing", () => {
  expect(CASES.map(({ name }) => parseInt(name))).toEqual(Array.from({ length: 22 }, (_, i) => i + 1));
  const rows = scalingRows(["unirep"], () => {});
  expect(rows).toMatchObject([
    { grown: "rows", allowed: { ms: 100, mb: 10 }, larger: { ms: expect.any(Number) } },
    { grown: "columns", allowed: { ms: 10, mb: 10 }, larger: { mb: expect.any(Number) } },
  ]);
  expect(scalingTable(rows)).toContain("35 × 365");
});
