import { describe, expect, test } from "vitest";
import * as resampling from "../../src/inference/resampling/index.js";
import { binomial, chiSquared, normal } from "../../src/numerics/distributions/index.js";
import { Random } from "../../src/numerics/random.js";

const { bootstrapCounts, bootstrapIndices, givenResamples, groupLabels, groupPermutations, orderings } = resampling;
const { parametricDraws, resample, resampledPValue, signFlips, wildWeights } = resampling;

const sum = (values) => values.reduce((a, b) => a + b, 0);
const expectNear = ({ pValue, standardError }, expected) =>
  expect(Math.abs(pValue - expected)).toBeLessThan(4 * standardError);

describe("schemes", () => {
  const partition = (sizes) => (rows) =>
    sizes.map((size, g) => rows.slice(sum(sizes.slice(0, g)), sum(sizes.slice(0, g)) + size).sort()).join("|");

  test.each([
    ["a small first group", groupPermutations([2, 4]), partition([2, 4]), 15],
    ["a large first group", groupPermutations([3, 2, 1]), partition([3, 2, 1]), 60],
    ["labels", groupLabels([2, 1, 2]), String, 30],
    ["orderings", orderings(4), String, 24],
    ["sign flips", signFlips(5), String, 32],
  ])("%s: enumeration lists each arrangement once, and draws are uniform over them", (_, scheme, key, count) => {
    const listed = [];
    scheme.all.forEach((each) => listed.push(key(each)));
    expect([scheme.all.count, listed.length, new Set(listed).size]).toEqual([count, count, count]);
    const random = new Random();
    const counts = listed.map(() => 0);
    const buffer = scheme.draw(random);
    for (let i = 0; i < 300 * count; i++) counts[listed.indexOf(key(scheme.draw(random)))]++;
    expect(chiSquared.sf(sum(counts.map((seen) => (seen - 300) ** 2 / 300)), count - 1)).toBeGreaterThan(1e-4);
    expect(scheme.draw(random)).toBe(buffer);
  });

  test("bootstrap counts tabulate the bootstrap indices", () => {
    const indices = bootstrapIndices([3, 5], [7, 2]).draw(new Random());
    const counts = bootstrapCounts([3, 5], [7, 2]).draw(new Random());
    expect(counts.map(sum)).toEqual([7, 2]);
    expect(counts).toEqual(counts.map((group, g) => group.map((_, i) => indices[g].filter((j) => j === i).length)));
  });
});

describe("resample", () => {
  // The ranks of x among 5 + 7; R's pwilcox(8, 5, 7) is 59 / 792.
  const rankSum = (options) => ({
    observed: 23 - 32.5,
    scheme: groupPermutations([5, 7]),
    statistic: (rows) => sum(rows.subarray(0, 5)) + 5 - 32.5,
    ...options,
  });

  test.each([
    ["lower", 59],
    ["upper", 750],
    ["absolute", 118],
    ["doubled", 118],
  ])("the %s tail of the rank sum, exactly and by Monte Carlo", (tail, count) => {
    const exact = resample(rankSum({ tail }));
    expect(exact).toMatchObject({ pValue: count / 792, exact: true, standardError: 0, resamples: 792 });
    const drawn = resample(rankSum({ tail, method: "monte-carlo", keep: true }));
    expectNear(drawn, count / 792);
    expect(drawn).toMatchObject(resampledPValue(-9.5, drawn.values, { tail }));
  });

  test("the seed fixes the draws", () => {
    const values = (seed) => resample(rankSum({ resamples: 50, keep: true, seed })).values;
    expect(values(2)).toEqual(values(2));
    expect(values(2)).not.toEqual(values(3));
  });

  test("sign flips, bootstraps and parametric draws find known tails", () => {
    const size = (signs) => Math.abs(sum(signs));
    const flips = resample({ observed: 6, scheme: signFlips(10, { even: true }), statistic: size });
    expect(flips).toMatchObject({ pValue: 112 / 1024, resamples: 512 });
    expectNear(resample({ observed: 6, scheme: wildWeights(10), statistic: sum }), 56 / 1024);
    expectNear(resample({ observed: 3, scheme: wildWeights(9, "normal"), statistic: sum }), normal.sf(1));
    expectNear(resample({ observed: 1, scheme: parametricDraws(), statistic: (r) => r.normal() }), normal.sf(1));
    const last = ([counts]) => counts[7];
    expectNear(resample({ observed: 2, scheme: bootstrapCounts([8]), statistic: last }), binomial.sf(1, 8, 1 / 8));
  });

  const replay = (observed, list, options) =>
    resample({ observed, scheme: givenResamples(list), statistic: (value) => value, ...options });

  test("ties are judged relative to the statistic, or to its scale", () => {
    expect(replay(0.1 + 0.2, [0.3, 0.2999, 1])).toMatchObject({ count: 2, ties: 1, pValue: 3 / 4 });
    expect(replay(3e-20, [1e-20]).count).toBe(0);
    expect(replay(0.1 + 0.2 - 0.3, [0], { scale: 0.3 }).count).toBe(1);
    expect(replay(Infinity, [Infinity, 1e308]).count).toBe(1);
  });

  test("an undefined statistic is never counted silently", () => {
    expect(() => replay(NaN, [1])).toThrow("observed statistic");
    expect(() => replay(1, [0, NaN])).toThrow("undefined (NaN)");
    expect(replay(1, [0, NaN], { onUndefined: "extreme" })).toMatchObject({ count: 1, undefinedCount: 1 });
    expect(replay(1, [0, NaN], { onUndefined: "redraw" })).toMatchObject({ resamples: 1, undefinedCount: 1 });
    const redraw = { observed: 0.9, scheme: parametricDraws(), onUndefined: "redraw" };
    const half = resample({ ...redraw, statistic: (random) => Math.sqrt(2 * random.uniform() - 1) });
    expect(half.resamples).toBe(9999);
    expectNear(half, 0.19);
    expect(() => resample({ ...redraw, statistic: () => NaN })).toThrow("nearly every");
  });

  test("too much work is refused at once", () => {
    expect(() => resample(rankSum({ resamples: 1e9, keep: true }))).toThrow("limit");
    expect(() => resample(rankSum({ scheme: groupPermutations([900, 900]), method: "exact" }))).toThrow("random");
    expect(() => resample(rankSum({ scheme: wildWeights(3), method: "exact" }))).toThrow("cannot be enumerated");
  });
});
