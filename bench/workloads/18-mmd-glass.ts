import { loadDataset, mmdTest } from "twosample";
import { workload } from "../workload.js";

const glass = await loadDataset("glass");
const [x, y] = ["float", "non-float"].map((process) => glass.matrix(glass.columns.slice(1), { process }));

export default workload({
  name: "18 MMD by three cumulants, glass (70 + 76) x 9",
  kind: "method",
  input: () => ({ x, y }),
  ours: (groups) => mmdTest(groups.x, groups.y).pValue,
  peers: [{ label: "R baseline: dist and one matrix product" }],
  tolerance: { relative: 1e-7 },
});
