import { isLopsided } from "../../inference/liberal.js";
import { sum } from "../../numerics/summary.js";
import {
  type Advice,
  type Adviser,
  inOrder,
  isHeavy,
  sizesDiffer,
  SKEWED,
  smallest,
  spreadFact,
  spreadsDiffer,
} from "./adviser.js";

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
    smallest(data) >= 10 &&
      isLopsided(data.sizes, data.spreads, data.skewness) && {
        name: "brunnerMunzelTest",
        source: "Brunner and Munzel (2000)",
        reason:
          "The values are skewed and one small group supplies most of the error, so tests of means can reject too often. This asks instead whether x exceeds y as often as y exceeds x.",
      },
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

/** In groups of unequal size, even this ratio of spreads misleads a test that pools many variables. */
const SLIGHT_SPREAD = 1.15;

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
  const mayPool = !spreadsDiffer(data) && !(sizesDiffer(data) && data.spreadRatio > SLIGHT_SPREAD);
  return [
    isHeavy(data) && mayPool && signs,
    ...inOrder(
      !mayPool,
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
        name: "ahmadTest",
        reason: `${spreadFact(data)} This lets the covariances differ even slightly, which matters most in groups of unequal size. The variables should share a unit.`,
      },
    ),
    !(isHeavy(data) && mayPool) && signs,
    data.dimension >= 50 &&
      smallest(data) >= 30 && {
        name: "caiLiuXiaTest",
        source: "Cai, Liu and Xia (2014)",
        options: { permutations: 999 },
        reason: "This takes the largest difference, so it is best if only a few variables differ.",
      },
  ];
};

export const centre: Adviser = (data) => {
  if (data.dimension === 1) return univariateCentre(data);
  return data.missing === "none" ? multivariateCentre(data) : incompleteCentre(data);
};
