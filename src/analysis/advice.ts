import { formatNumber } from "../inference/format.js";
import { sum } from "../numerics/summary.js";
import type { DataProfile } from "./profile.js";

/** What one can ask of one's data. */
export const QUESTIONS = {
  centre: "Do the groups have the same centre?",
  larger: "Does one group tend to larger values?",
  spread: "Do the spreads or covariances differ?",
  distribution: "Do the groups differ in any way at all?",
  profile: "Do the groups change alike over repeated measurements?",
  change: "Did the mean change somewhere down the rows?",
  regression: "Do the variables relate to each other alike in both groups?",
  missing: "Are the values missing completely at random?",
} as const;

export type QuestionName = keyof typeof QUESTIONS;

/** A procedure that fits, and why. */
export interface Advice {
  name: string;
  reason: string;
  options?: Record<string, unknown>;
  /** Who proposed it, if not the authors of its lesson's paper. */
  source?: string;
}

/** The advice that holds, best first, or a sentence that says why there is none. */
type Adviser = (data: DataProfile) => (Advice | false)[] | string;

/** From these on, a difference in spread, a skew or a heavy tail changes the advice. */
const UNEQUAL_SPREAD = 1.5;
const SKEWED = 0.75;
const HEAVY_TAILED = 5;

const smallest = ({ sizes }: DataProfile): number => sizes.reduce((a, b) => Math.min(a, b));
const isHeavy = ({ kurtosis }: DataProfile): boolean => kurtosis > HEAVY_TAILED;
const spreadsDiffer = ({ spreadRatio }: DataProfile): boolean => spreadRatio > UNEQUAL_SPREAD;
const inOrder = (isSwapped: boolean, first: Advice | false, second: Advice | false): (Advice | false)[] =>
  isSwapped ? [second, first] : [first, second];

function spreadFact({ spreadRatio }: DataProfile): string {
  if (spreadRatio <= UNEQUAL_SPREAD) return "The spreads look alike.";
  return spreadRatio === Infinity
    ? "One group does not vary."
    : `One spread is ${formatNumber(spreadRatio, 2)} times another.`;
}

const larger: Adviser = (data) => {
  if (data.dimension > 1) return "This question is about one variable. Pick one column of values.";
  if (data.sizes.length !== 2) return "This question compares two groups. Keep two of them.";
  const ties = data.tiedShare > 0.1 ? " It allows for your many ties." : "";
  return inOrder(
    spreadsDiffer(data) && smallest(data) >= 10,
    {
      name: "wmwTest",
      reason: `${spreadFact(data)} This test asks if the groups are alike in every way, and is exact in small samples.${ties}`,
    },
    smallest(data) >= 2 && {
      name: "brunnerMunzelTest",
      source: "Brunner and Munzel (2000)",
      reason: `${spreadFact(data)} This test stays valid when they differ, from about ten values a group.${ties}`,
    },
  );
};

const univariateCentre: Adviser = (data) => {
  const isSkewed = Math.abs(data.skewness) > SKEWED || isHeavy(data);
  if (smallest(data) < 2) return "Each group needs at least two values.";
  if (data.sizes.length > 2) {
    return [
      ...inOrder(
        isSkewed || smallest(data) < 10,
        {
          name: "welchAnovaTest",
          source: "Welch (1951)",
          reason: `${spreadFact(data)} This compares the means without assuming equal variances, for roughly normal values.`,
        },
        {
          name: "bootstrapAnovaTest",
          reason:
            "This compares the means by resampling each group, so it assumes neither equal variances nor normal values.",
        },
      ),
      { name: "medianTest", reason: "This compares the medians, which outliers cannot move." },
    ];
  }
  return [
    ...inOrder(
      isSkewed,
      {
        name: "welchTest",
        source: "Welch (1947)",
        reason: `${spreadFact(data)} This compares the means without assuming equal variances, and gives an interval.`,
      },
      {
        name: "bootstrapMeanTest",
        reason: `The values ${isSkewed ? "are skewed or heavy-tailed" : "need not be normal"}. This compares the means by resampling each group.`,
      },
    ),
    smallest(data) >= 5 &&
      data.tiedShare < 0.5 && {
        name: "pseudoMedianTest",
        reason: "This compares centres that outliers barely move, when shapes and spreads may differ.",
      },
    data.isCounts &&
      smallest(data) >= 5 && {
        name: "negativeBinomialMeansTest",
        options: { method: "score" },
        reason: "If these whole numbers are counts, this models them with a dispersion for each group.",
      },
    data.isPositive &&
      !data.isCounts &&
      data.tiedShare < 0.5 &&
      smallest(data) >= 5 && {
        name: "weibullScalesTest",
        options: { method: "score" },
        reason: "If these positive values are lifetimes, none of them censored, this compares their Weibull scales.",
      },
  ];
};

const incompleteCentre: Adviser = (data) => {
  if (data.missing === "scattered")
    return "The values are missing in no monotone pattern. Keep the complete rows, or fewer columns.";
  const least = data.dimension + data.sizes.length;
  if (data.completeRows.includes(0) || sum(data.completeRows) < least)
    return `With missing values, each group needs a complete row, and all together at least ${least} complete rows.`;
  const reason =
    "The missing values follow a dropout pattern. This uses every observed value, if they are roughly normal and missing completely at random.";
  return [{ name: data.sizes.length === 2 ? "monotoneTwoSampleTest" : "monotoneManovaTest", reason }];
};

const multivariateCentre: Adviser = (data) => {
  if (smallest(data) < 4) return "With several variables, each group needs at least four rows.";
  const isTall = sum(data.sizes) >= 5 * data.dimension;
  const shape = `There are ${data.dimension} variables and ${sum(data.sizes)} rows.`;
  if (data.sizes.length > 2) {
    return [
      ...inOrder(
        spreadsDiffer(data),
        {
          name: "shrinkageManovaTest",
          reason: `${shape} This compares all groups at once and makes use of correlation, if they share one covariance.`,
        },
        {
          name: "ahmadManovaTest",
          reason: `${spreadFact(data)} This compares all groups at once when covariances may differ. The variables should share a unit.`,
        },
      ),
      {
        name: "meanVectorComparisonsTest",
        reason: "This says which pairs of groups differ, allowing for the number of pairs.",
      },
    ];
  }
  const signs: Advice = {
    name: "generalizedSignTest",
    options: { center: "pooled-median" },
    reason: `${isHeavy(data) ? "The tails are heavy. " : ""}This scales each row to unit length, so that no outlier can dominate, and permutes.`,
  };
  return [
    isHeavy(data) && !spreadsDiffer(data) && signs,
    ...inOrder(
      spreadsDiffer(data),
      isTall
        ? {
            name: "hotellingTest",
            source: "Hotelling (1931)",
            reason: `${shape} That is enough for the classical test, which is exact for normal data with one covariance.`,
          }
        : {
            name: "ridgeHotellingTest",
            options: { permutations: 999 },
            reason: `${shape} This makes use of correlation even so, if the groups share one covariance.`,
          },
      {
        name: "chenQinTest",
        options: { variance: "unbiased" },
        source: "Chen and Qin (2010)",
        reason: `${spreadFact(data)} This lets the covariances differ. The variables should share a unit.`,
      },
    ),
    !(isHeavy(data) && !spreadsDiffer(data)) && signs,
    data.dimension >= 50 &&
      smallest(data) >= 30 && {
        name: "caiLiuXiaTest",
        source: "Cai, Liu and Xia (2014)",
        options: { permutations: 999 },
        reason: "This takes the largest difference, so it is best if only a few variables differ.",
      },
  ];
};

const centre: Adviser = (data) => {
  if (data.dimension === 1) return univariateCentre(data);
  return data.missing === "none" ? multivariateCentre(data) : incompleteCentre(data);
};

const spread: Adviser = (data) => {
  if (smallest(data) < 4) return "Comparing spreads needs at least four rows a group.";
  if (data.dimension === 1)
    return [
      {
        name: "flignerKilleenTest",
        source: "Fligner and Killeen (1976)",
        reason: "This ranks the distances from each group's median, so it does not need normal values.",
      },
    ];
  const isTall = smallest(data) >= 5 * data.dimension && data.dimension <= 30;
  const isPair = data.sizes.length === 2;
  if (!isTall && !isPair)
    return "With this many variables for the rows, covariances can be compared only two groups at a time. Keep two.";
  return [
    isTall && {
      name: "covarianceHypothesisTest",
      reason:
        "There are many more rows than variables. This compares the covariance matrices without assuming normal data.",
    },
    isTall && {
      name: "correlationHypothesisTest",
      reason: "This compares only the correlations, so the groups may differ in scale.",
    },
    isPair &&
      !isTall && {
        name: "liChenCovarianceTest",
        source: "Li and Chen (2012)",
        reason: "There are many variables for the rows. This adds up the differences in all entries.",
      },
    isPair &&
      !isTall &&
      smallest(data) >= 30 && {
        name: "caiLiuXiaCovarianceTest",
        source: "Cai, Liu and Xia (2013)",
        reason: "This takes the largest difference, so it is best if only a few entries differ.",
      },
  ];
};

const distribution: Adviser = (data) => {
  if (data.sizes.length !== 2) return "This question compares two groups. Keep two of them.";
  if (smallest(data) < 2) return "Each group needs at least two rows.";
  const standardize = data.dimension > 1;
  return [
    {
      name: "mmdTest",
      options: { standardize, method: smallest(data) < 20 || data.dimension > 100 ? "permutation" : "three-cumulant" },
      reason: "This responds to differences in centre, spread or shape, in any number of variables.",
    },
    {
      name: "energyTest",
      options: { standardize },
      source: "Székely and Rizzo (2004)",
      reason: "This compares distances within and between the groups, and has nothing to tune.",
    },
    data.dimension === 2 &&
      smallest(data) >= 5 &&
      sum(data.sizes) <= 40 &&
      data.tiedShare < 0.1 && {
        name: "dbelTest",
        reason: "With two variables and few rows, this searches every direction for a difference in shape.",
      },
  ];
};

const profile: Adviser = (data) => {
  if (data.dimension < 2) return "Give each subject a row, and pick a column of values for each occasion.";
  return [
    smallest(data) >= 6 && {
      name: "splitPlotTest",
      options: { hypothesis: "interaction" },
      reason: "This tests whether the mean curves are parallel, with any number of occasions and unequal covariances.",
    },
    sum(data.sizes) >= data.sizes.length + 2 && {
      name: "unirepTest",
      options: { withinContrast: "profile" },
      reason: "This tests the same in very small samples, if they are roughly normal with one covariance.",
    },
    data.sizes.length === 2 &&
      smallest(data) >= 2 && {
        name: "twoSamplePageTest",
        reason: "This uses ranks, and looks for a gap that widens or narrows steadily from column to column.",
      },
  ];
};

const change: Adviser = (data) => {
  if (data.sizes.length > 1) return "This question is about one sequence, with its rows in time order. Use no groups.";
  if (data.sizes[0] < 20) return "A scan for a change needs at least 20 rows.";
  return [
    data.dimension >= 10 && {
      name: "ridgeChangePointTest",
      reason: "This scans for a shift spread over many correlated variables. The rows must be independent.",
    },
    {
      name: "cusumChangePointTest",
      reason: "This scans the running sums for a shift, and takes no account of correlation.",
    },
  ];
};

const regression: Adviser = (data) => {
  if (data.sizes.length !== 2) return "This question compares two groups. Keep two of them.";
  if (!data.hasResponse && data.dimension < 2) return "Pick a response to predict, or at least two columns of values.";
  if (smallest(data) < 10) return "Comparing regressions needs at least ten rows a group.";
  const [small, split] = data.hasResponse
    ? ["regressionHomogeneityTest", "differentialRegressionTest"]
    : ["networkHomogeneityTest", "differentialNetworkTest"];
  return inOrder(
    smallest(data) >= 100,
    {
      name: small,
      options: { center: true },
      reason:
        "This compares many small regressions and permutes, so it suits small groups. It assumes that the predictors are distributed alike.",
    },
    smallest(data) >= 100 && {
      name: split,
      options: { center: true },
      reason: "You have enough rows to choose sparse models on one half and compare them on the other.",
    },
  );
};

const missing: Adviser = (data) => {
  if (data.missing === "none") return "No value is missing.";
  if (data.sizes.length > 1) return "This question is asked of one sample at a time. Use no groups, or keep one.";
  if (data.dimension < 2) return "Pick at least two columns, so that one can be judged by another.";
  if (data.patterns < 2) return "All rows that have any value have the same columns, so there is nothing to compare.";
  return [
    data.missing === "monotone" &&
      data.patterns === 2 && {
        name: "mcarMonotoneTest",
        reason:
          "All incomplete rows lack the same columns. This compares them with the complete ones, with a correction for small samples.",
      },
    {
      name: "littleMcarTest",
      source: "Little (1988)",
      reason: `This compares the means of the ${data.patterns} patterns of missing values.`,
    },
  ];
};

const ADVISERS: Record<QuestionName, Adviser> = {
  centre,
  larger,
  spread,
  distribution,
  profile,
  change,
  regression,
  missing,
};

/** The procedures that fit a question and the data, best first, or the reason that none does. */
export function advise(question: QuestionName, data: DataProfile): Advice[] | string {
  const advice = obstacle(question, data) ?? (data.clusters ? clustered(data) : ADVISERS[question](data));
  if (typeof advice === "string") return advice;
  const fitting = advice.filter((one) => one !== false);
  return fitting.length > 0 ? fitting : "The groups are too small for any test of this question.";
}

function obstacle(question: QuestionName, data: DataProfile): string | undefined {
  if (data.sizes.length < 2 && question !== "change" && question !== "missing")
    return "This question compares groups. Say which column names them.";
  if (smallest(data) === 0) return "A group has no values.";
  if (data.clusters && question !== "larger" && question !== "centre")
    return "For clustered observations, ask whether one group tends to larger values.";
  const copes =
    question === "centre" ||
    question === "missing" ||
    (data.dimension === 1 && (question === "larger" || question === "spread"));
  if (data.missing !== "none" && !copes)
    return "The tests of this question need complete rows. Leave out the rows or columns with missing values.";
  return undefined;
}

const clustered: Adviser = (data) => {
  if (data.dimension > 1 || data.sizes.length !== 2)
    return "Clustered observations can be compared in two groups, on one variable.";
  if (data.clusters!.some((count) => count < 2)) return "Each group needs at least two clusters.";
  const fact = `The observations come in ${data.clusters!.join(" and ")} clusters, so they are not independent.`;
  return [
    { name: "clusteredBrunnerMunzelTest", reason: `${fact} This rank test counts every cluster the same.` },
    {
      name: "clusteredBrunnerMunzelTest",
      options: { weighting: "weighted" },
      reason: "The same test with every observation counting the same, so that large clusters weigh more.",
    },
  ];
};
