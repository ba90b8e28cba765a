import { loadDataset, meanVectorComparisonsTest } from "twosample";
import { workload } from "../workload.js";

const srbct = await loadDataset("srbct");
const [a, b, c, d] = ["EWS", "RMS", "BL", "NB"].map((tumour) => srbct.matrix(srbct.columns.slice(1), { tumour }));

export default workload({
  name: "09 All pairs of mean vectors, SRBCT, 83 × 2308",
  kind: "method",
  input: () => ({ a, b, c, d }),
  ours: (groups) =>
    meanVectorComparisonsTest(Object.values(groups)).details.comparisons.map(({ statistic, df }) => [statistic, df]),
  peers: [{ label: "R baseline, Gram matrices" }],
  tolerance: { relative: 1e-8 },
});
