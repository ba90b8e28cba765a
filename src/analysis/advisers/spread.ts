import { KURTOSIS_LIMIT } from "../../inference/liberal.js";
import type { DataProfile } from "../profile.js";
import { type Advice, type Adviser, inOrder, sizesDiffer, smallest } from "./adviser.js";

export const spread: Adviser = (data) => {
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
    ...(isPair && !isTall ? manyVariables(data) : []),
  ];
};

function manyVariables(data: DataProfile): (Advice | false)[] {
  const isUneven = data.kurtosis > KURTOSIS_LIMIT || data.lengthVariation > Math.max(0.05, 4 / data.dimension);
  const uneven = "Heavy tails or a few strong directions make the rows differ much in length";
  return inOrder(
    isUneven && !sizesDiffer(data),
    {
      name: "liChenCovarianceTest",
      source: "Li and Chen (2012)",
      reason: `There are many variables for the rows. This adds up the differences in all entries.${isUneven ? ` ${uneven}, so it can reject too often.` : ""}`,
    },
    smallest(data) >= 30 && {
      name: "caiLiuXiaCovarianceTest",
      source: "Cai, Liu and Xia (2013)",
      reason: `This takes the largest difference, so it is best if only a few entries differ.${isUneven ? ` ${uneven}, which it withstands.` : ""}`,
    },
  );
}
