import { wmwTest } from "twosample";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "01 Exact Mann-Whitney interval, 7 + 7",
  kind: "method",
  input: () => ({ x: normalRows(7, 1, 1).flat(), y: normalRows(7, 1, 2).flat() }),
  ours: ({ x, y }) => {
    const { pValue, confInt } = wmwTest(x, y, { method: "exact" });
    return [pValue, ...confInt];
  },
  peers: [{ label: "asht::wmwTest", packages: ["asht"] }],
  tolerance: { relative: 1e-6 },
});
