export const pick = (random, choices) => choices[random.integer(choices.length)];
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const alternativeOf = (random) => pick(random, ["two-sided", "less", "greater"]);
export const levelOf = (random) => pick(random, [0.8, 0.9, 0.95, 0.99]);
export const unitOf = (random) => pick(random, [1e-6, 0.01, 1, 1, 1000, 1e6]);
export const isConstant = (values) => values.every((value) => value === values[0]);

/** From `least` to a little over `most`, with small sizes the likeliest. */
export const size = (random, least, most) => least + Math.floor((most - least + 1) ** random.uniform() * 1.2) - 1;

/** A normal, skewed, heavy-tailed or bounded law. */
export function lawOf(random) {
  return pick(random, [
    () => random.normal(),
    () => random.exponential() - 1,
    () => Math.exp(random.normal()) - 1.6,
    () => random.t(3),
    () => random.uniform(-2, 2),
  ]);
}

/** Samples that may differ in centre and spread. If `tied`, they are whole numbers of the unit. */
export function samples(random, sizes, { tied = random.uniform() < 0.4, unit = unitOf(random) } = {}) {
  const [law, effect, grid] = [lawOf(random), pick(random, [0, 0.5, 0.5, 2]), pick(random, [1, 2, 5])];
  const groups = sizes.map((n) => {
    const [centre, spread] = [effect * random.normal(), pick(random, [0.5, 1, 1, 3])];
    return times(n, () => centre + spread * law()).map((value) => unit * (tied ? Math.round(grid * value) + 0 : value));
  });
  return { groups, unit, tied };
}

export function twoSamples(random, least, most, options?) {
  const { groups, ...rest } = samples(random, [size(random, least, most), size(random, least, most)], options);
  return { x: groups[0], y: groups[1], ...rest, alternative: alternativeOf(random), confLevel: levelOf(random) };
}

/** Matrices whose p columns are correlated and unequally spread, some of them rounded to one decimal. */
export function matrices(random, sizes, p, unit = unitOf(random)) {
  const [law, effect, rounded] = [lawOf(random), pick(random, [0, 0.3, 1]), random.uniform() < 0.25];
  const [spreads, offset] = [times(p, () => Math.exp(0.5 * random.normal())), pick(random, [0, 0, 5])];
  return sizes.map((n) => {
    const [rho, spread] = [pick(random, [-0.5, 0, 0.3, 0.8]), pick(random, [1, 1, 2])];
    const centre = times(p, () => offset + effect * random.normal());
    return times(n, () => {
      let previous = 0;
      return times(p, (j) => {
        previous = rho * previous + law();
        const value = centre[j] + spread * spreads[j] * previous;
        return unit * (rounded ? Math.round(10 * value) / 10 + 0 : value);
      });
    });
  });
}

export function twoMatrices(random, least, p) {
  const unit = unitOf(random);
  const [x, y] = matrices(random, [size(random, least, 20), size(random, least, 20)], p, unit);
  return { x, y, unit };
}

/** A linear model with some slopes of 0. The response is in `unit`, and the predictors are in units of 1. */
export function linearModel(random, n, p, unit = unitOf(random)) {
  const [x] = matrices(random, [n], p, 1);
  const [slopes, law] = [times(p, () => pick(random, [0, 1]) * random.normal()), lawOf(random)];
  return { x, y: x.map((row) => unit * row.reduce((total, value, j) => total + value * slopes[j], 1 + law())), unit };
}
