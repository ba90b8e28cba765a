import { zhouGuoZhangTest } from "twosample";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "12 Zhou-Guo-Zhang test, 100 + 100 × 20,000",
  kind: "method",
  isStress: true,
  input: () => ({ x: normalRows(100, 20_000, 1), y: normalRows(100, 20_000, 2, 0.02) }),
  ours: ({ x, y }) => zhouGuoZhangTest([x, y]).statistic,
  peers: [
    { label: "R baseline, Gram matrix" },
    { label: "HDNRA::ZGZ2017.GLHTBF.NABT", packages: ["HDNRA"], call: "from_package" },
  ],
  tolerance: { relative: 1e-6 },
});
