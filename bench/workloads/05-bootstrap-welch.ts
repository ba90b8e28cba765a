import { bootstrapMeanTest, loadDataset } from "twosample";
import { workload } from "../workload.js";

const air = await loadDataset("airquality");
const ozone = (Month: number): number[] => air.numbers("Ozone", { Month }).filter(Number.isFinite);

export default workload({
  name: "05 Bootstrap Welch test, ozone, 9 + 26, 20,000 resamples",
  kind: "method",
  input: () => ({ x: ozone(6), y: ozone(7), resamples: 20000 }),
  ours: ({ x, y, resamples }) => {
    const { statistic, pValue } = bootstrapMeanTest(x, y, { resamples });
    return [statistic, pValue];
  },
  peers: [{ label: "boot::boot", packages: ["boot"] }],
  // Four standard errors of the difference between two Monte Carlo p-values near 0.0022.
  tolerance: { absolute: 0.0019 },
});
