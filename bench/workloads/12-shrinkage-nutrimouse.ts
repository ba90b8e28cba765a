import { loadDataset, shrinkageLinearTest } from "twosample";
import { workload } from "../workload.js";

const mice = await loadDataset("nutrimouse");
const cells = mice.records().map(({ genotype, diet }) => `${genotype} ${diet}`);
const levels = [...new Set(cells)];

export default workload({
  name: "12 Composite cubic shrinkage test, nutrimouse, 10 groups of 4 × 120",
  kind: "method",
  input: () => ({
    y: mice.matrix(mice.columns.slice(2)),
    design: cells.map((cell) => levels.map((level) => Number(level === cell))),
    contrast: levels.slice(1).map((_, i) => levels.map((_, j) => Number(j === i) - Number(j === i + 1))),
  }),
  ours: ({ y, design, contrast }) => shrinkageLinearTest(y, { design, contrast, family: "cubic" }).details.statistics,
  peers: [{ label: "ReguGLH::glh_test", packages: ["ReguGLH"] }],
  tolerance: { relative: 1e-6 },
});
