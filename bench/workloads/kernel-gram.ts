import { Matrix } from "ml-matrix";
import { fromRows, toRows } from "../../src/numerics/dense.js";
import { gram } from "../../src/numerics/linear/index.js";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "Gram matrix, 600 × 5000",
  kind: "kernel",
  input: () => ({ x: fromRows(normalRows(600, 5000, 1)) }),
  ours: ({ x }) => gram(x),
  peers: [
    { label: "R tcrossprod, OpenBLAS" },
    { label: "ml-matrix mmulByTranspose", run: ({ x }) => new Matrix(toRows(x)).mmulByTranspose().to2DArray() },
  ],
  tolerance: { absolute: 1e-9 },
});
