import { fromRows } from "../../src/numerics/dense.js";
import { covariance, symmetricEigenvalues } from "../../src/numerics/linear/index.js";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "Eigenvalues alone, 600 × 600",
  kind: "kernel",
  input: () => ({ a: covariance(fromRows(normalRows(1000, 600, 1))) }),
  ours: ({ a }) => symmetricEigenvalues(a),
  peers: [{ label: "R eigen, LAPACK on OpenBLAS" }],
  tolerance: { relative: 1e-11 },
});
