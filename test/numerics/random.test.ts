import { expect, test } from "vitest";
import { nextBits } from "../../src/numerics/bits.js";
import {
  beta,
  binomial,
  chiSquared,
  gamma,
  normal,
  poisson,
  studentT,
} from "../../src/numerics/distributions/index.js";
import { Random } from "../../src/numerics/random.js";

/** Asserts, by Pearson's test, that `draw` gives cell i with probability `shares[i]`. */
function expectShares(shares, draw, draws = 200_000) {
  const random = new Random();
  const counts = shares.map(() => 0);
  for (let i = 0; i < draws; i++) counts[draw(random, i)]++;
  const statistic = shares.reduce((sum, share, i) => sum + (counts[i] - draws * share) ** 2 / (draws * share), 0);
  expect(chiSquared.sf(statistic, shares.length - 1)).toBeGreaterThan(1e-4);
}

function expectLaw(cdf, cuts, draw, draws) {
  const edges = [...new Set(cuts), Infinity];
  const shares = edges.map((edge, i) => cdf(edge) - (i ? cdf(edges[i - 1]) : 0));
  const cell = (value) => edges.findIndex((edge) => value <= edge);
  expectShares(shares, (random) => cell(draw(random)), draws);
}

const levels = [0.001, 0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99, 0.999];
const equal = (cells) => Array(cells).fill(1 / cells);

test("the bits are xoshiro128**", () => {
  const state = Int32Array.of(1, 2, 3, 4);
  expect([0, 0, 0, 0, 0].map(() => nextBits(state) >>> 0)).toEqual([11520, 0, 5927040, 70819200, 2031721883]);
});

test("a seed and a stream fix the sequence, and all of their bits matter", () => {
  expect(new Random(5, 2).normal()).toBe(new Random(5, 2).normal());
  const keys = [0, 1, -1, 2 ** 32, 2 ** 32 + 1, -(2 ** 32), Number.MAX_SAFE_INTEGER];
  expect(new Set(keys.flatMap((seed) => keys.map((stream) => new Random(seed, stream).uniform()))).size).toBe(49);
});

test("neighbouring streams and seeds are independent from their first draw", () => {
  expectShares(equal(100), (_, i) => 10 * new Random(1, 2 * i).integer(10) + new Random(1, 2 * i + 1).integer(10));
  expectShares(equal(100), (_, i) => 10 * new Random(2 * i).integer(10) + new Random(2 * i + 1).integer(10));
});

test("normal variates, into the ziggurat's tail", () => {
  const cuts = Array.from({ length: 35 }, (_, i) => (i - 17) / 4);
  expectLaw(normal.cdf, cuts, (random) => random.normal(), 3e6);
});

test.each([
  ["normal", normal, [3, 2]],
  ["gamma", gamma, [0.2, 3]],
  ["gamma", gamma, [4]],
  ["chiSquared", chiSquared, [3]],
  ["beta", beta, [0.3, 2]],
  ["beta", beta, [5, 2]],
  ["t", studentT, [1]],
  ["t", studentT, [5.5]],
  ["binomial", binomial, [50, 0.7]],
  ["binomial", binomial, [100_000, 0.3]],
  ["poisson", poisson, [3]],
  ["poisson", poisson, [45]],
  ["poisson", poisson, [1e6]],
])("%s variates follow their law (%#)", (name, family, parameters) => {
  const cuts = levels.map((p) => family.quantile(p, ...parameters));
  const cdf = (x) => family.cdf(x, ...parameters);
  expectLaw(cdf, cuts, (random) => random[name](...parameters));
});

test.each([
  ["uniform", [-5, 7], (x) => Math.min(1, (x + 5) / 12)],
  ["logistic", [1, 2], (x) => 1 / (1 + Math.exp((1 - x) / 2))],
  ["laplace", [1, 2], (x) => (x < 1 ? Math.exp((x - 1) / 2) / 2 : 1 - Math.exp((1 - x) / 2) / 2)],
  ["exponential", [0.5], (x) => 1 - Math.exp(-x / 2)],
])("%s variates follow their law", (name, parameters, cdf) => {
  expectLaw(cdf, [0.2, 0.7, 1, 2, 4, 6], (random) => random[name](...parameters));
});

test("shuffles, samples, integers and categories are fair", () => {
  const orders = ["012", "021", "102", "120", "201", "210"];
  expectShares(equal(6), (random) => orders.indexOf(random.shuffle([0, 1, 2]).join("")));
  expectShares(equal(6), (random) => orders.indexOf(random.sample(3, 3).join("")));
  expectShares(equal(3), (random) => Math.floor(random.integer(3 * 2 ** 30) / 2 ** 30));
  expectShares([0.25, 0.75], (random) => [NaN, 0, NaN, 1, NaN][random.categorical([0, 1, 0, 3, 0])]);
});

test("bad parameters are named", () => {
  expect(() => new Random(0.5)).toThrow("seed must be a whole number");
  expect(() => new Random().normal(0, -1)).toThrow("sd must be");
  expect(() => new Random().sample(3, 4)).toThrow("k must be");
  expect(() => new Random().categorical([0, 0])).toThrow("sum of the weights");
});
