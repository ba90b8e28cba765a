import { eigenSplitCovarianceTest, loadDataset, Random } from "twosample";
import { workload } from "../workload.js";

const leukaemia = await loadDataset("leukaemia");
const [x, y] = ["NEG", "BCR/ABL"].map((biology) => leukaemia.matrix(leukaemia.columns.slice(2), { biology }));
const random = new Random();
const splits = random.vector(100, () => {
  const rows = random.sample(x.length, 64);
  return [...rows.slice(0, 32), ...random.sample(y.length, 32), ...rows.slice(32)];
});

export default workload({
  name: "19 Eigenvalue test, 100 splits, leukaemia (74 + 37) × 12,625",
  kind: "method",
  input: () => ({ x, y, splits }),
  ours: (input) =>
    eigenSplitCovarianceTest(input.x, input.y, { splits: input.splits, bandwidthFactor: 0.5 }).details
      .splitStatistics as number[],
  peers: [{ label: "R baseline: two Gram matrices, then eigen for each part" }],
  tolerance: { absolute: 1e-6 },
});
