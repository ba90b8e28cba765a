import { formatNumber } from "../../../../inference/format.js";
import { sum } from "../../../../numerics/summary.js";
import { limitWarning } from "../dispersion.js";
import { GROUP_NAMES, signedRoot, type Outcome } from "../outcome.js";
import { highestPeak } from "../profile.js";
import { dispersionBias, withoutBias } from "./bias.js";
import { dispersionAt, logLikelihood, logMeanProfile, meanInformation, type Counts } from "./likelihood.js";

/** Pairs are in the order x, y. Only the likelihood ratio and score tests give more than `means`. */
export interface CountDetails {
  means: number[];
  /** The separate fits, not corrected for bias. */
  dispersions?: number[];
  /** The fit with a common mean, not corrected for bias. */
  nullMean?: number;
  nullDispersions?: number[];
  /** With `biasCorrect`, the biases of `dispersions` and `nullDispersions`. */
  bias?: number[];
  nullBias?: number[];
}

interface Settings {
  method: string;
  biasCorrect: boolean;
  underdispersion: boolean;
}

/** The likelihood ratio test or the score test of sections 3.2.1 to 3.2.3. */
export function likelihoodTest(groups: Counts[], settings: Settings): Outcome<CountDetails> {
  const { method, biasCorrect, underdispersion } = settings;
  const means = groups.map(({ mean }) => mean);
  const fits = groups.map((group) => dispersionAt(group, group.mean, underdispersion));
  const dispersions = fits.map(({ value }) => value);
  const bias = groups.map((group, g) =>
    biasCorrect
      ? dispersionBias(group.size, means[g], dispersions[g], meanInformation(group, means[g], dispersions[g]))
      : 0,
  );
  if (means.includes(0)) return collapsed(means, dispersions, biasCorrect ? bias : undefined);

  const profiles = groups.map((group) => logMeanProfile(group, underdispersion));
  const nullMean = means[0] === means[1] ? means[0] : Math.exp(highestPeak(profiles, means.map(Math.log)));
  const nullFits = groups.map((group) => dispersionAt(group, nullMean, underdispersion));
  const nullDispersions = nullFits.map(({ value }) => value);
  const information = sum(groups.map((group, g) => meanInformation(group, nullMean, nullDispersions[g])));
  const nullBias = groups.map(({ size }, g) =>
    biasCorrect ? dispersionBias(size, nullMean, nullDispersions[g], information) : 0,
  );

  const statistic = sum(
    groups.map((group, g) => {
      const nullDispersion = withoutBias(nullDispersions[g], nullBias[g]);
      if (method === "score") return (group.mean - nullMean) ** 2 * meanInformation(group, nullMean, nullDispersion);
      const separate = logLikelihood(group, group.mean, withoutBias(dispersions[g], bias[g]));
      return 2 * (separate - logLikelihood(group, nullMean, nullDispersion));
    }),
  );
  const warnings = GROUP_NAMES.flatMap((name, g) => [
    ...limitWarning(fits[g], name),
    ...limitWarning(nullFits[g], `${name} under the null hypothesis`),
  ]);
  if (biasCorrect && statistic < 0) {
    warnings.push(`The bias correction made the statistic negative, ${formatNumber(statistic)}. It is given as 0.`);
  }
  const details = { means, dispersions, nullMean, nullDispersions, ...(biasCorrect && { bias, nullBias }) };
  return { root: signedRoot(statistic, means[0] - means[1]), details, warnings };
}

/** As its dispersion grows, a distribution of any mean gives nothing but zeros, so the null fit loses no likelihood. */
function collapsed(means: number[], dispersions: number[], bias: number[] | undefined): Outcome<CountDetails> {
  const nullMean = Math.max(...means);
  const nullDispersions = dispersions.map((value, g) => (means[g] < nullMean ? Infinity : value));
  const warning =
    nullMean === 0
      ? "Every count in both groups is 0, so there is nothing to compare."
      : `Every count in ${GROUP_NAMES[means.indexOf(0)]} is 0. An infinite dispersion explains that at any mean, ` +
        'so this test can find no difference. Use the method "welch".';
  const details = { means, dispersions, nullMean, nullDispersions, ...(bias && { bias, nullBias: bias }) };
  return { root: null, details, warnings: [warning] };
}
