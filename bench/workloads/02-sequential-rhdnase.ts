import { groupSequentialRankTest, loadDataset } from "twosample";
import { workload } from "../workload.js";

const trial = await loadDataset("rhdnase");

export default workload({
  name: "02 Brunner-Munzel test with three looks, rhDNase, 322 + 325",
  kind: "method",
  input: () => ({
    x: trial.numbers("exacerbations", { arm: "rhDNase" }),
    y: trial.numbers("exacerbations", { arm: "placebo" }),
    looks: [
      [107, 109],
      [216, 215],
      [322, 325],
    ],
  }),
  ours: ({ x, y, looks }) =>
    groupSequentialRankTest(x, y, { looks }).details.stages.map((stage) => [stage.pValue, stage.criticalValue]),
  peers: [{ label: "rpact::getDesignGroupSequential, with ranks in R", packages: ["rpact"] }],
  tolerance: { relative: 1e-6 },
});
