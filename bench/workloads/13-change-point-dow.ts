import { loadDataset, ridgeChangePointTest } from "twosample";
import { workload } from "../workload.js";

const dow = await loadDataset("dow-returns");

export default workload({
  name: "13 Ridge change point, 999 permutations, Dow 2265 x 29",
  kind: "method",
  input: () => ({ x: dow.matrix(dow.columns.slice(1)) }),
  ours: ({ x }) => {
    const { statistic, estimate } = ridgeChangePointTest(x, {
      scan: "single",
      calibration: "permutation",
      resamples: 999,
    });
    return [statistic, estimate];
  },
  peers: [{ label: "R baseline: cumulative sums of whitened rows" }],
  // The p-values come from different random orders, so only the statistic and its place are compared.
  tolerance: { relative: 1e-8 },
});
