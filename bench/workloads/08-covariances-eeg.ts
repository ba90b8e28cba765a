import { covarianceHypothesisTest, loadDataset } from "twosample";
import { workload } from "../workload.js";

const eeg = await loadDataset("eeg");
const [x, y] = ["M-AD", "M-SCC"].map((cell) => eeg.matrix(eeg.columns.slice(3), { cell }));

export default workload({
  name: "08 Equal covariances, 10,000 parametric resamples, EEG (12 + 20) × 6",
  kind: "method",
  input: () => ({ x, y }),
  ours: (groups) => {
    const { statistic, pValue } = covarianceHypothesisTest([groups.x, groups.y], { resamples: 10_000 });
    return [statistic, pValue];
  },
  peers: [{ label: "CovCorTest::test_covariance", packages: ["CovCorTest"] }],
  // Four standard errors of the difference between two bootstrap p-values near 0.045.
  tolerance: { absolute: 0.012 },
});
