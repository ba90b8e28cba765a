import { wangPengLiTest } from "twosample";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "14 Wang-Peng-Li test, 100 + 100 × 20,000",
  kind: "method",
  isStress: true,
  input: () => ({ x: normalRows(100, 20_000, 1), y: normalRows(100, 20_000, 2, 0.02) }),
  ours: ({ x, y }) => wangPengLiTest([...x, ...y]).statistic,
  peers: [{ label: "R baseline, Gram matrix" }],
  tolerance: { relative: 1e-6 },
});
