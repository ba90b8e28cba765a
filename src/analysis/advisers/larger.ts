import { type Adviser, inOrder, sizesDiffer, smallest, spreadFact, spreadsDiffer } from "./adviser.js";

export const larger: Adviser = (data) => {
  if (data.dimension > 1) return "This question is about one variable. Pick one column of values.";
  if (data.sizes.length !== 2) return "This question compares two groups. Keep two of them.";
  const ties = data.tiedShare > 0.1 ? " It allows for your many ties." : "";
  return inOrder(
    (spreadsDiffer(data) || sizesDiffer(data)) && smallest(data) >= 10,
    {
      name: "wmwTest",
      reason: `${spreadFact(data)} This test asks if the groups are alike in every way, and is exact in small samples.${ties}`,
    },
    smallest(data) >= 2 && {
      name: "brunnerMunzelTest",
      source: "Brunner and Munzel (2000)",
      reason: `${spreadFact(data)} This test stays valid when they differ, even in groups of unequal size, from about ten values a group.${ties}`,
    },
  );
};

export const clustered: Adviser = (data) => {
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
