import type { Adviser } from "./adviser.js";

export const change: Adviser = (data) => {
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
