import { generalizedSignTest } from "twosample";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "14 Generalised sign test, 1000 permutations, 100 + 100 × 20,000",
  kind: "method",
  isStress: true,
  input: () => ({ x: normalRows(100, 20_000, 1), y: normalRows(100, 20_000, 2, 0.05) }),
  ours: ({ x, y }) => {
    const { statistic, pValue } = generalizedSignTest(x, y, { norm: "l1" });
    return [statistic, pValue];
  },
  peers: [{ label: "R baseline, Gram matrix" }],
  tolerance: { relative: 1e-6 },
});
