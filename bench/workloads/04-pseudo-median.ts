import { loadDataset, pseudoMedianTest } from "twosample";
import { workload } from "../workload.js";

const fluid = await loadDataset("insulating-fluid");
const times = (group: string): number[] => fluid.numbers("value", { group });

export default workload({
  name: "04 Pseudo-median test, insulating fluid, 15 + 15, 9999 resamples",
  kind: "method",
  input: () => ({ x: times("kv32"), y: times("kv36"), resamples: 9999 }),
  ours: ({ x, y, resamples }) => {
    const { estimate, statistic, pValue } = pseudoMedianTest(x, y, { resamples });
    return [estimate, statistic, pValue];
  },
  peers: [{ label: "R baseline: rank and outer in each resample" }],
  // Four standard errors of the difference between two Monte Carlo p-values near 0.035.
  tolerance: { absolute: 0.0104 },
});
