import { loadDataset, networkHomogeneityTest } from "twosample";
import { workload } from "../workload.js";

const tumours = await loadDataset("breast-cancer");
const [x, y] = ["rd-training", "pcr-training"].map((group) => tumours.matrix(tumours.columns.slice(3), { group }));

export default workload({
  name: "21 Network homogeneity by Bonferroni's bound, breast cancer (61 + 21) × 26",
  kind: "method",
  input: () => ({ x, y }),
  ours: (groups) =>
    networkHomogeneityTest(groups.x, groups.y, { calibration: "bonferroni" }).details.nodes.map(({ pValue }) => pValue),
  peers: [{ label: "R baseline: lars, and cross-products for each subset", packages: ["lars"] }],
  tolerance: { relative: 1e-6 },
});
