import { fromRows } from "../../src/numerics/dense.js";
import { squaredDistances } from "../../src/numerics/linear/index.js";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "Squared distances, 200 × 20,000",
  kind: "kernel",
  input: () => ({ x: fromRows(normalRows(200, 20_000, 1)) }),
  ours: ({ x }) => squaredDistances(x),
  peers: [{ label: "R tcrossprod of centred rows, OpenBLAS" }],
  tolerance: { relative: 1e-11 },
});
