import type { MatrixLike, VectorLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { forestPredictions } from "../../../numerics/forest.js";
import { qr, selectRows } from "../../../numerics/linear/index.js";
import { pick, withIntercept } from "../columns.js";
import { huntAndTest, huntOptions, type Hunt } from "../engine/hunt-and-test.js";
import type { MultiSplitResult } from "../engine/run-splits.js";
import { treeCost, treesOption } from "../trees.js";
import { addedVariable, addedVariableOptions } from "./added-variable.js";
import { fitCost, fitQuantile, readRegression } from "./regression.js";

export const quantileFitOptions = { ...addedVariableOptions, trees: treesOption, ...huntOptions };

export type QuantileFitOptions = OptionsOf<typeof quantileFitOptions>;

/**
 * Tests whether a quantile of y is linear in x. A split trains a forest on half of the rows to tell the sign of the
 * residual, and tests its vote as an added variable on the others: Guo and Shah (2025), section 4.1.3. Every one of
 * `splits` × `repeats` runs grows forests and bootstraps, so the defaults take minutes; at most 5e11 steps.
 *
 * @example quantileFitTest(Array.from({ length: 80 }, (_, i) => i), Array.from({ length: 80 }, (_, i) => (i / 20 - 2) ** 2 + Math.sin(i * i)), { splits: 1 }).pValue
 */
export function quantileFitTest(x: MatrixLike, y: VectorLike, options?: QuantileFitOptions): MultiSplitResult {
  const settings = readOptions(options, quantileFitOptions);
  const { tau, trees, resamples } = settings;
  const data = readRegression(x, y, 4);
  const p = data.x.columns;
  const hunt: Hunt = {
    name: "Goodness-of-fit test of a quantile regression",
    n: data.x.rows,
    nullLaw: "normal",
    statistic(a, b, random) {
      const [xA, xB] = [selectRows(data.x, a), selectRows(data.x, b)];
      const { residuals } = fitQuantile(qr(withIntercept(xA)), pick(data.y, a), tau);
      const above = residuals.map((residual) => Number(residual > 0));
      const votes = forestPredictions(xA, above, xB, { trees, classify: true }, random);
      const fit = addedVariable(
        xB,
        pick(data.y, b),
        votes.map((share) => Number(share > 0.5)),
        settings,
        random,
      );
      return typeof fit === "string" ? NaN : fit.estimate / fit.standardError;
    },
    whyMissing: "The forest's vote is constant or linear in x, or most rows lie exactly on the fit.",
    least: [p + 4, p + 4],
    cost: (size) => trees * treeCost(size / 2, p) + resamples * fitCost(size / 2, p),
    costOptions: "splits, repeats, trees or resamples",
  };
  return testResult(huntAndTest(hunt, settings, options?.splits));
}
