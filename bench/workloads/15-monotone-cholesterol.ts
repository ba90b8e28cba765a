import { loadDataset, monotoneMle } from "twosample";
import { workload } from "../workload.js";

const trial = await loadDataset("cholesterol");

export default workload({
  name: "15 Maximum likelihood with dropout, cholesterol, 101 × 5",
  kind: "method",
  input: () => ({ x: trial.matrix(["m0", "m6", "m12", "m20", "m24"], { monotone: "yes" }) }),
  ours: ({ x }) => {
    const { means, covariance } = monotoneMle([x]);
    return [means, covariance];
  },
  peers: [{ label: "norm::em.norm", packages: ["norm"] }],
  tolerance: { relative: 1e-6 },
});
