import { Random } from "../../../src/index.js";

/** The resamples that a seed gives, as values: each group in turn, one draw at a time. */
export function resamplesOf(groups, { resamples, seed, resampleSizes = groups.map((group) => group.length) }) {
  const random = new Random(seed);
  return random.vector(resamples, () =>
    groups.map((group, g) => random.vector(resampleSizes[g], () => group[random.integer(group.length)])),
  );
}

export function pValueOf(observed, replicates, alternative = "greater") {
  const side = { greater: (t) => t, less: (t) => -t, "two-sided": Math.abs }[alternative];
  return (1 + replicates.filter((t) => side(t) >= side(observed) - 1e-9).length) / (1 + replicates.length);
}

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const average = (values) => total(values) / values.length;
export const scatter = (values) => total(values.map((v) => (v - average(values)) ** 2));
export const differences = (x, y) => x.flatMap((a) => y.map((b) => a - b));
export const rankAmong = (values, v) => total(values.map((w) => (w < v ? 1 : w === v ? 0.5 : 0))) + 0.5;
export const tenths = (values) => values.map((v) => v / 10);

export function middle(values) {
  const ordered = [...values].sort((a, b) => a - b);
  return (ordered[(values.length - 1) >> 1] + ordered[values.length >> 1]) / 2;
}
