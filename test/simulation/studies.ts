/** A study with p-values, intervals, a randomised test and failures. */
export const mixedStudy = ({ autoregressiveCovariance, multivariateNormal, TwosampleError }, { shift, range }) => ({
  replicates: 1003,
  seed: 11,
  range,
  truth: shift,
  draw: (random) => multivariateNormal(random, 2, { covariance: autoregressiveCovariance(2, 0.5), mean: shift }),
  tests: {
    interval: ([[a], [b]]) => ({ pValue: 1 / (1 + a ** 4), confInt: [Math.min(a, b), Math.max(a, b)] }),
    coin: (_, random) => random.uniform(),
    fragile: ([[a, b]]) => {
      if (a > 1) throw new TwosampleError(`Too large: ${a.toFixed(1)}`);
      return b > 0;
    },
  },
});

export const endlessStudy = () => ({
  replicates: 1,
  draw: () => {
    for (;;);
  },
  tests: { never: () => false },
});
