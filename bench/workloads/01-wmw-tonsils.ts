import { loadDataset, wmwTest } from "twosample";
import { workload } from "../workload.js";

const tonsils = await loadDataset("tonsils");

export default workload({
  name: "01 Asymptotic Mann-Whitney interval, tonsils, 1326 + 72",
  kind: "method",
  input: () => ({
    x: tonsils.numbers("score", { group: "non-carrier" }),
    y: tonsils.numbers("score", { group: "carrier" }),
  }),
  ours: ({ x, y }) => {
    const { pValue, confInt } = wmwTest(x, y);
    return [pValue, ...confInt];
  },
  peers: [{ label: "asht::wmwTest", packages: ["asht"] }],
  tolerance: { relative: 1e-6 },
});
