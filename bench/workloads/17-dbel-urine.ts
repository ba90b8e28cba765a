import { dbelStatistic, loadDataset } from "twosample";
import { workload } from "../workload.js";

const urine = await loadDataset("urine");
const [x, y] = ["crystals", "none"].map((group) => urine.matrix(["ph", "calc"], { group }));

export default workload({
  name: "17 Empirical likelihood over all directions, urine (33 + 45) x 2",
  kind: "method",
  input: () => ({ x, y }),
  ours: (groups) => dbelStatistic(groups.x, groups.y).statistic,
  peers: [{ label: "R baseline: every direction in one matrix" }],
  tolerance: { relative: 1e-9 },
});
