import { loadDataset, rankRegression } from "twosample";
import { workload } from "../workload.js";

const boys = await loadDataset("fatty-acid");

export default workload({
  name: "07 Rank regression with standard errors, fatty acid, 41 x 3",
  kind: "method",
  input: () => ({ x: boys.matrix(["age", "weight", "skin"]), y: boys.numbers("ffa") }),
  // Both fits approximate one minimiser, so we compare their fitted values.
  ours: ({ x, y }) => rankRegression(x, y).residuals.map((residual, i) => y[i] - residual),
  peers: [{ label: "Rfit::rfit", packages: ["Rfit"] }],
  tolerance: { relative: 0.01 },
});
