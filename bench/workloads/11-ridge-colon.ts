import { loadDataset, ridgeHotellingTest } from "twosample";
import { workload } from "../workload.js";

const colon = await loadDataset("colon");
const logs = (tissue: string): number[][] =>
  colon.matrix(colon.columns.slice(1), { tissue }).map((row) => row.map(Math.log2));

export default workload({
  name: "11 Adaptable ridge Hotelling test, colon, 40 + 22 × 2000",
  kind: "method",
  input: () => ({ x: logs("tumour"), y: logs("normal") }),
  ours: ({ x, y }) => {
    const { lambdas, statistics } = ridgeHotellingTest(x, y).details;
    return [lambdas, statistics];
  },
  peers: [{ label: "ARHT::ARHT", packages: ["ARHT"] }],
  tolerance: { relative: 1e-6 },
});
