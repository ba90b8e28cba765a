import { baiSaranadasaTest } from "twosample";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "11 Bai-Saranadasa test, 100 + 100 × 20,000",
  kind: "method",
  isStress: true,
  input: () => ({ x: normalRows(100, 20_000, 1), y: normalRows(100, 20_000, 2, 0.02) }),
  ours: ({ x, y }) => baiSaranadasaTest(x, y).statistic,
  peers: [
    { label: "R baseline, Gram matrix" },
    { label: "HDNRA::BS1996.TS.NABT", packages: ["HDNRA"], call: "from_package" },
  ],
  tolerance: { relative: 1e-6 },
});
