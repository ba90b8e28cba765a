import { generalizedSignTest, loadDataset } from "twosample";
import { workload } from "../workload.js";

const digits = await loadDataset("mnist-digits");
const [x, y] = [4, 9].map((digit) => digits.matrix(digits.columns.slice(1), { digit }));

export default workload({
  name: "14 Generalised sign test, 1000 permutations, digits, 50 + 50 × 784",
  kind: "method",
  input: () => ({ x, y }),
  ours: ({ x, y }) => {
    const { statistic, pValue } = generalizedSignTest(x, y, { norm: "l1" });
    return [statistic, pValue];
  },
  peers: [{ label: "R baseline, matrix products" }],
  // The digits differ so much that no relabelling comes near, whatever the random numbers.
  tolerance: { relative: 1e-8 },
});
