import type { Adviser } from "./adviser.js";

export const missing: Adviser = (data) => {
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
