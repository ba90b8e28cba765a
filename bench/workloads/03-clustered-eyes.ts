import { dattaSattenTest, loadDataset, rosnerGlynnLeeTest } from "twosample";
import { workload } from "../workload.js";

const eyes = await loadDataset("macular-degeneration");
const graded = (variant: string): number[][] =>
  eyes.matrix(["right", "left"], { variant }).map((row) => row.filter((grade) => !Number.isNaN(grade)));

export default workload({
  name: "03 Two clustered rank-sum tests, eyes of 81 + 62 patients",
  kind: "method",
  input: () => ({ x: graded("no"), y: graded("yes") }),
  ours: ({ x, y }) => [rosnerGlynnLeeTest(x, y).pValue, dattaSattenTest(x, y).pValue],
  peers: [{ label: "clusrank::clusWilcox.test", packages: ["clusrank"] }],
  tolerance: { relative: 1e-8 },
});
