import { unirepTest } from "twosample";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "10 Univariate-approach test, 100 + 100 × 20,000",
  kind: "method",
  isStress: true,
  input: () => ({ x: normalRows(100, 20_000, 1), y: normalRows(100, 20_000, 2, 0.02) }),
  ours: ({ x, y }) => {
    const rows = [...x, ...y];
    const { statistic, details } = unirepTest(rows, { groups: rows.map((_, i) => i < x.length) });
    return [statistic, details.epsilon];
  },
  peers: [{ label: "R baseline, Gram matrix" }],
  tolerance: { relative: 1e-6 },
});
