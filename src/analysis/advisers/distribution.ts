import { sum } from "../../numerics/summary.js";
import { type Adviser, smallest } from "./adviser.js";

export const distribution: Adviser = (data) => {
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
