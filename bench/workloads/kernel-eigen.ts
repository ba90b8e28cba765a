import { fromRows } from "../../src/numerics/dense.js";
import { covariance, symmetricEigen } from "../../src/numerics/linear/index.js";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "Eigenvalues and vectors, 600 × 600",
  kind: "kernel",
  input: () => ({ a: covariance(fromRows(normalRows(1000, 600, 1))) }),
  ours: ({ a }) => {
    const { values, vectors } = symmetricEigen(a);
    return [values, vectors.data.map(Math.abs)];
  },
  peers: [{ label: "R eigen, LAPACK on OpenBLAS" }],
  tolerance: { absolute: 1e-9 },
});
