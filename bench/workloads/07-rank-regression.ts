import { loadDataset, rankRegression } from "twosample";
import { workload } from "../workload.js";

const boys = await loadDataset("fatty-acid");

export default workload({
  name: "07 Exact rank regression, fatty acid, 41 x 3",
  kind: "method",
  input: () => ({ x: boys.matrix(["age", "weight", "skin"]), y: boys.numbers("ffa") }),
  ours: ({ x, y }) => rankRegression(x, y, { algorithm: "exact" }).coefficients,
  peers: [{ label: "Rfit::rfit", packages: ["Rfit"] }],
  // Rfit's optimiser stops near the minimum, not on it.
  tolerance: { relative: 2e-3 },
});
