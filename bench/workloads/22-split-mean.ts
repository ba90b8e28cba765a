import { splitMeanTest } from "twosample";
import { normalRows, workload } from "../workload.js";

export default workload({
  name: "22 Multiple-split mean test, 1000 x 3, 50 splits of 600 subsamples",
  kind: "method",
  input: () => ({ x: normalRows(1000, 3, 1, 0.05) }),
  ours: ({ x }) => splitMeanTest(x).criticalValue,
  peers: [{ label: "R baseline: all the splits of a subsample by matrix products" }],
  // Four standard errors of the difference between two critical values, each of which varies by 0.056 with the seed.
  tolerance: { absolute: 0.32 },
});
