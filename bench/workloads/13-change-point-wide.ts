import { ridgeChangePointTest } from "twosample";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "13 Ridge change point, 9999 limiting paths, 200 x 20,000",
  kind: "method",
  isStress: true,
  input: () => ({ x: normalRows(200, 20_000, 13) }),
  ours: ({ x }) => ridgeChangePointTest(x, { scan: "single" }).statistic,
  peers: [{ label: "R baseline: eigenvectors of the Gram matrix" }],
  tolerance: { relative: 1e-6 },
});
