import { type Adviser, inOrder, smallest } from "./adviser.js";

export const regression: Adviser = (data) => {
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
