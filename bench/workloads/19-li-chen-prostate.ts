import { liChenCovarianceTest, loadDataset } from "twosample";
import { workload } from "../workload.js";

const prostate = await loadDataset("prostate");
const [x, y] = ["normal", "tumour"].map((tissue) => prostate.matrix(prostate.columns.slice(1), { tissue }));

export default workload({
  name: "19 Li-Chen covariance test, prostate (50 + 52) × 12,600",
  kind: "method",
  input: () => ({ x, y }),
  ours: (groups) => liChenCovarianceTest(groups.x, groups.y).statistic,
  peers: [{ label: "PEtests::covtest.lc", packages: ["PEtests"] }],
  tolerance: { relative: 1e-6 },
});
