import * as lib from "twosample";
import type { Comparison } from "./compare.js";
import { matrices, pick, size, unitOf } from "./draw.js";

/** Some complete rows, and then rows that lose the columns for which `lose(row)(column)` is true. */
function incomplete(random, p, lose) {
  const [complete, unit] = [size(random, 2 * p + 2, 30), unitOf(random)];
  const [rows] = matrices(random, [complete + size(random, 3, 25)], p, unit);
  const data = rows.map((row, i) => {
    const lost = i < complete ? () => false : lose();
    return row.map((value, j) => (lost(j) ? NaN : value));
  });
  return { data: random.shuffle(data), unit };
}

export const missingData: Comparison[] = [
  {
    name: "monotoneMle",
    peer: "norm::em.norm",
    draw(random) {
      const p = size(random, 2, 6);
      return incomplete(random, p, () => {
        const kept = 1 + random.integer(p - 1);
        return (j) => j >= kept;
      });
    },
    ours({ data, unit }) {
      const { means, covariance } = lib.monotoneMle([data]);
      return { mean: means[0].map((value) => value / unit), covariance: covariance.flat().map((v) => v / unit ** 2) };
    },
    r: `summary <- norm::prelim.norm(replace(data, is.nan(data), NA))
      fit <- norm::getparam.norm(summary, norm::em.norm(summary, showits = FALSE, criterion = 1e-12, maxits = 1e5))
      list(mean = fit$mu / unit, covariance = fit$sigma / unit^2)`,
    tolerance: 1e-7,
  },
  {
    name: "littleMcarTest",
    peer: "naniar::mcar_test",
    draw(random) {
      const [p, rate] = [size(random, 2, 4), pick(random, [0.3, 0.6])];
      return incomplete(random, p, () => {
        const [kept, lost] = random.sample(p, 2);
        return (j) => j === lost || (j !== kept && random.uniform() < rate);
      });
    },
    ours({ data }) {
      const { statistic, df, pValue } = lib.littleMcarTest(data);
      return { statistic, df, p: pValue };
    },
    r: `test <- naniar::mcar_test(as.data.frame(replace(data, is.nan(data), NA)))
      list(statistic = test$statistic, df = test$df, p = test$p.value)`,
    // Its EM stops when a step is under 1e-4, which leaves several times that much to go.
    tolerance: 1e-3,
    floors: { statistic: 1, p: 0.1 },
  },
];
