import { loadDataset, quantileAddedVariableTest } from "twosample";
import { workload } from "../workload.js";

const engel = await loadDataset("engel");
const [x, y] = [engel.numbers("income"), engel.numbers("foodexp")];

export default workload({
  name: "22 Added variable in quantile regression, Engel, 235 rows, 2000 resamples",
  kind: "method",
  input: () => ({ x, y, g: x.map(Math.log), resamples: 2000 }),
  ours: ({ x, y, g, resamples }) => {
    const { estimate, details } = quantileAddedVariableTest(x, y, g, { resamples });
    return [estimate, details.standardError];
  },
  peers: [{ label: "quantreg::boot.rq", packages: ["quantreg"] }],
  // Four standard errors of the difference between two standard deviations of 2000 resamples.
  tolerance: { relative: 0.09 },
});
