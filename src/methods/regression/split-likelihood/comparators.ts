import { groupPermutations, resample } from "../../../inference/resampling/index.js";
import type { ResultFields } from "../../../inference/result.js";
import type { Dense } from "../../../numerics/dense.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { selectRows, stackRows } from "../../../numerics/linear/index.js";
import type { Fit, Model } from "./model.js";
import { requireFewFits } from "./multi-split.js";
import { likelihoodRatio, rowsOfModels } from "./one-split.js";
import type { DifferentialSettings } from "./options.js";

/** The likelihood ratio test of the full models, on all rows (section 4.1). */
export function ordinaryRatio<Fitted extends Fit>(
  model: Model<Fitted, unknown>,
  [first, second]: Dense[],
): ResultFields {
  const rows = Math.min(first.rows, second.rows);
  if (rows < first.columns) {
    throw new TwosampleError(
      `The ordinary test needs at least ${first.columns} rows a group, but one has ${rows}. Use method "split".`,
    );
  }
  const all = model.allParameters();
  const { statistic } = likelihoodRatio(model, rowsOfModels(first, second), { first: all, second: all, joint: all });
  const df = all.length + model.unnumbered;
  // The statistic is too large by a share of about columns/rows, which matters once that nears its own relative spread.
  const isLiberal = (first.columns / rows) * Math.sqrt(df) > 0.2;
  return {
    method: `Ordinary likelihood ratio test of two ${model.name}s`,
    statistic,
    statisticName: "LR",
    df,
    pValue: chiSquared.sf(statistic, df),
    warnings: isLiberal
      ? [`With ${df} parameters and ${rows} rows this test rejects too often. Use method "split".`]
      : [],
  };
}

/** The permutation test of Appendix C. Each permutation refits both groups, cross-validation included. */
export function permutedDivergence<Fitted extends Fit>(
  model: Model<Fitted, unknown>,
  [first, second]: Dense[],
  settings: DifferentialSettings,
): ResultFields {
  const { resamples = 100, seed } = settings;
  const pooled = stackRows([first, second]);
  requireFewFits(model, 2 * resamples, pooled.rows / 2, settings);
  const statistic = model.divergence(first, second, settings);
  const { pValue, standardError, undefinedCount } = resample({
    observed: statistic,
    scheme: groupPermutations([first.rows, second.rows]),
    statistic(order) {
      const [u, v] = [order.subarray(0, first.rows), order.subarray(first.rows)].map((rows) =>
        selectRows(pooled, rows),
      );
      try {
        return model.divergence(u, v, settings);
      } catch (error) {
        if (error instanceof TwosampleError) return NaN;
        throw error;
      }
    },
    // The folds follow the order of the rows, so the groupings alone do not list every outcome.
    method: "monte-carlo",
    onUndefined: "extreme",
    scale: 1,
    resamples,
    seed,
  });
  return {
    method: `Permutation test of the divergence between two ${model.name}s`,
    statistic,
    statisticName: "divergence",
    pValue,
    pValueStandardError: standardError,
    warnings:
      undefinedCount > 0
        ? [`No fit was found in ${undefinedCount} of the permutations, which count against rejection.`]
        : [],
  };
}
