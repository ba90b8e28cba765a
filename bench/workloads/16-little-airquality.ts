import { littleMcarTest, loadDataset } from "twosample";
import { workload } from "../workload.js";

const air = await loadDataset("airquality");

export default workload({
  name: "16 Little's test, air quality, 153 × 6",
  kind: "method",
  input: () => ({ x: air.matrix(["Ozone", "Solar.R", "Wind", "Temp", "Month", "Day"]) }),
  ours: ({ x }) => {
    const { statistic, df, pValue } = littleMcarTest(x);
    return [statistic, df, pValue];
  },
  peers: [{ label: "naniar::mcar_test", packages: ["naniar"] }],
  // The peer's EM algorithm stops at a change of 1e-4.
  tolerance: { relative: 1e-4 },
});
