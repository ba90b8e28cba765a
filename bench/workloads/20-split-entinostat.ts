import { differentialRegressionTest, loadDataset, Random } from "twosample";
import { workload } from "../workload.js";

const lines = await loadDataset("entinostat");
const [first, second] = ["lung", "digestive"].map((group) => ({
  x: lines.matrix(lines.columns.slice(3), { group }),
  y: lines.numbers("entinostat", { group }),
}));
const random = new Random(1);
const [rows1, rows2] = [50, 72].map((n) => random.vector(10, () => random.sample(n, n / 2)));

export default workload({
  name: "20 Differential regression, 10 splits, entinostat (50 + 72) × 100",
  kind: "method",
  input: () => ({ x1: first.x, y1: first.y, x2: second.x, y2: second.y, rows1, rows2 }),
  ours: ({ x1, y1, x2, y2 }) => {
    const options = { center: true, splits: rows1.map((rows, k) => [rows, rows2[k]]) };
    const { splits } = differentialRegressionTest({ x: x1, y: y1 }, { x: x2, y: y2 }, options).details;
    return splits.map(({ statistic }) => statistic ?? NaN);
  },
  peers: [{ label: "R baseline: cv.glmnet and the statistics, without p-values", packages: ["glmnet"] }],
  tolerance: { relative: 1e-7 },
});
