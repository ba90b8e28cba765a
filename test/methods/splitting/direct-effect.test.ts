import { expect, test } from "vitest";
import { directEffectTest, distinctSample, ipwDirectEffectTest, mmdTest, Random } from "../../../src/index.js";
import { rejectionSample, replicate } from "../../../src/index.js";
import { normalSamples } from "../../../src/methods/examples.js";
import { discrepancy, independencePValue } from "../../../src/methods/splitting/direct-effect/independence.js";
import { distinctSampler } from "../../../src/methods/splitting/direct-effect/samplers.js";
import { expectClose } from "../../support/close.js";
import { average, subsets, total, upTo } from "./twins.js";

const expectShare = (share, chance, runs) =>
  expectClose(share, chance, { abs: 4 * Math.sqrt((chance * (1 - chance)) / runs) });

test("a set of distinct rows is as likely as the product of its ratios, even where that overflows", () => {
  const ratios = [0.2, 3, 1, 0, 5, 0.7];
  const sets = subsets(upTo(6), 3);
  const products = sets.map((set) => set.reduce((product, i) => product * ratios[i], 1));
  const [draw, random] = [
    distinctSampler(
      Float64Array.from(ratios, (ratio) => 1e140 * ratio),
      3,
    ),
    new Random(1),
  ];
  const draws = random.vector(10000, () => String(draw(random)));
  sets.forEach((set, k) =>
    expectShare(draws.filter((d) => d === String(set)).length / 1e4, products[k] / total(products), 1e4),
  );
});

test("the MMD from row sums is that of the kernel test", () => {
  const [x, y] = normalSamples(new Random(1), 7, 12);
  const order = Int32Array.from(upTo(19));
  expectClose(discrepancy(Float64Array.from([...x, ...y]), 7).of(order), mmdTest(x, y).estimate);
});

test.each(["covariance", "mmd"])("the p-value by %s is uniform, with ties and empty arms", (measure) => {
  const pValues = replicate({ replicates: 3000 }, (random) => {
    const [arms, outcomes] = [2, 3].map((levels) => Float64Array.from(random.vector(6, () => random.integer(levels))));
    return independencePValue(arms, outcomes, { measure, resamples: 9 }, random);
  });
  for (const level of [0.05, 0.5, 0.9]) expectShare(average(pValues.map((p) => Number(p <= level))), level, 3000);
});

test.each(["rejection", "distinct"])(
  "thinning by %s removes an effect that acts through the second treatment",
  (sampler) => {
    const rejections = replicate({ replicates: 300 }, (random) => {
      const first = random.vector(400, () => random.integer(2));
      const propensity = first.map((arm) => (arm ? 0.8 : 0.2));
      const second = propensity.map((chance) => random.binomial(1, chance));
      const outcome = second.map((arm) => random.normal(5 * arm));
      const options = { propensity, sampler, splits: 1, resamples: 19, seed: random.seed() };
      return Number(directEffectTest(first, first, second, outcome, options).pValue <= 0.05);
    });
    expectShare(average(rejections), 0.05, 300);
  },
);

test("a trial or a sample that cannot be used is refused with a cause", () => {
  const [first, interim, second] = [
    [0, 1, 0, 1, 0, 1],
    [1, 2, 3, 4, 5, 6],
    [0, 0, 0, 1, 1, 1],
  ];
  expect(() => ipwDirectEffectTest(first, interim, second, interim)).toThrow(/perfectly.*Give propensity/);
  expect(() => ipwDirectEffectTest(interim, interim, second, interim)).toThrow(/first\[1\] is 2/);
  expect(() => ipwDirectEffectTest(first, interim, second, interim, { propensity: first })).toThrow(/propensity\[0\]/);
  expect(() => rejectionSample([1, 3], { bound: 2 })).toThrow(/largest ratio, 3/);
  expect(() => distinctSample([1, 0, 0], { size: 2 })).toThrow(/only 1/);
});
