import { loadDataset, weibullScalesTest } from "twosample";
import { workload } from "../workload.js";

const bearings = await loadDataset("bearings");

export default workload({
  name: "06 Weibull likelihood ratio, bearings, 10 + 10",
  kind: "method",
  input: () => ({ x: bearings.numbers("time", { group: "I" }), y: bearings.numbers("time", { group: "II" }) }),
  ours: ({ x, y }) => weibullScalesTest(x, y).statistic,
  peers: [{ label: "survival::survreg", packages: ["survival"] }],
  tolerance: { relative: 1e-6 },
});
