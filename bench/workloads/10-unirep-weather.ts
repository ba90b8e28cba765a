import { loadDataset, unirepTest } from "twosample";
import { workload } from "../workload.js";

const weather = await loadDataset("canadian-weather");
const regions = ["Arctic", "Atlantic", "Continental", "Pacific"];

export default workload({
  name: "10 Univariate-approach test, Canadian weather, 35 × 365",
  kind: "method",
  input: () => ({
    y: weather.matrix(weather.columns.slice(3)),
    design: weather
      .records()
      .map((row) => [...regions.map((region) => Number(row.region === region)), Number(row.latitude)]),
  }),
  ours: ({ y, design }) => {
    const contrast = [
      [1, -1, 0, 0, 0],
      [1, 0, -1, 0, 0],
      [1, 0, 0, -1, 0],
    ];
    const { statistic, pValue } = unirepTest(y, { design, contrast, method: "dual" });
    return [statistic, pValue];
  },
  peers: [{ label: "stats::anova.mlm" }],
  tolerance: { relative: 1e-6 },
});
