import { energyTest, loadDataset } from "twosample";
import { workload } from "../workload.js";

const colon = await loadDataset("colon");
const genes = colon.columns.slice(1);

export default workload({
  name: "18 Energy test, 999 permutations, colon (40 + 22) x 2000",
  kind: "method",
  input: () => ({ x: colon.matrix(genes, { tissue: "tumour" }), y: colon.matrix(genes, { tissue: "normal" }) }),
  ours: ({ x, y }) => energyTest(x, y).statistic,
  peers: [{ label: "energy::eqdist.etest", packages: ["energy"] }],
  tolerance: { relative: 1e-9 },
});
