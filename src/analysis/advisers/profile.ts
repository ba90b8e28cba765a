import { sum } from "../../numerics/summary.js";
import { type Adviser, smallest } from "./adviser.js";

export const profile: Adviser = (data) => {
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
