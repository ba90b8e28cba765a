import { groupPermutations, resample } from "../../../inference/resampling/index.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { selectRows, stackRows } from "../../../numerics/linear/index.js";
import { mapThree, type Fit, type Model, type Three } from "./model.js";
import type { DifferentialSettings } from "./options.js";
import { nullWeights, weightedChiSquareTail, type ScoreProducts } from "./weights.js";

export interface Verdict {
  statistic: number;
  pValue: number;
  pValueStandardError?: number;
  weights: number[];
}

/** The rows that each of the three models is fitted to. */
export function rowsOfModels(first: Dense, second: Dense): Three<Dense> {
  return { first, second, joint: stackRows([first, second]) };
}

/** The three maximum likelihood fits, and the restricted likelihood ratio (2.5), which may be negative. */
export function likelihoodRatio<Fitted extends Fit>(
  model: Model<Fitted, unknown>,
  rows: Three<Dense>,
  sets: Three<number[]>,
): { statistic: number; fits: Three<Fitted> } {
  const fits = mapThree(sets, (set, name) => {
    const fit = model.fit(rows[name], set);
    if (fit) return fit;
    throw new TwosampleError(
      `The ${name} model, of ${set.length + model.unnumbered} parameters, cannot be fitted to ${rows[name].rows} rows: ` +
        "they are too few, or a column is zero or a combination of others.",
    );
  });
  return { statistic: ratioOf(rows, fits), fits };
}

/** Step 4 of Algorithm 1: tests the three models on rows that had no part in choosing them. */
export function testModels<Fitted extends Fit>(
  model: Model<Fitted, unknown>,
  rows: Three<Dense>,
  sets: Three<number[]>,
  settings: DifferentialSettings,
  seed: number,
): Verdict {
  const { statistic, fits } = likelihoodRatio(model, rows, sets);
  const scale = rows.joint.rows;
  if (settings.calibration === "permutation") {
    const { pValue, standardError } = resample({
      observed: statistic,
      scheme: groupPermutations([rows.first.rows, rows.second.rows]),
      statistic(order) {
        const first = model.fit(selectRows(rows.joint, order.subarray(0, rows.first.rows)), sets.first);
        const second = model.fit(selectRows(rows.joint, order.subarray(rows.first.rows)), sets.second);
        return first && second ? ratioOf(rows, { first, second, joint: fits.joint }) : NaN;
      },
      resamples: settings.resamples ?? 999,
      onUndefined: "extreme",
      scale,
      seed,
    });
    return { statistic, pValue, pValueStandardError: standardError, weights: [] };
  }
  const products: ScoreProducts = (group, a, left, b, right) =>
    model.scoreProducts(
      rows[group],
      fits[group],
      { fit: fits[a], parameters: left },
      { fit: fits[b], parameters: right },
      settings.weights,
    );
  const weights = nullWeights(sets, model.unnumbered, products, settings.weights === "nethet");
  return { statistic, pValue: weightedChiSquareTail(statistic, weights), weights };
}

function ratioOf(rows: Three<Dense>, { first, second, joint }: Three<Fit>): number {
  return (
    rows.first.rows * (joint.logVariance - first.logVariance) +
    rows.second.rows * (joint.logVariance - second.logVariance)
  );
}
