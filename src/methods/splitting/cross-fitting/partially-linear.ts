import { confLevel } from "../../../inference/common-options.js";
import { asLabels, asMatrix, requireAtLeast } from "../../../inference/input.js";
import type { LabelsLike, MatrixLike, VectorLike } from "../../../inference/input.js";
import { choice, numeric, readOptions, structure, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { dot, selectRows, subtractVectors, sumOfSquares } from "../../../numerics/linear/index.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import type { Random } from "../../../numerics/random.js";
import { mean, sum, variance } from "../../../numerics/summary.js";
import { asColumnOf, pick } from "../columns.js";
import { streams } from "../engine/streams.js";
import { allRows, planSubsamples, requireAffordable, subsampleOptions, subsamples } from "../engine/subsamples.js";
import { treesOption } from "../trees.js";
import { crossFitOptions, subsampledInterval, type CrossFitResult } from "./interval.js";
import { learnerOption, readLearner, type Predictor } from "./learners.js";

export const dmlOptions = {
  method: choice(["subsampling", "normal"], "The interval: allowing for correlated folds, or the usual one."),
  folds: numeric(5, { integer: true, min: 2 }, "The number of folds."),
  foldIds: structure<LabelsLike>("a fold for each row", "The folds of the whole sample, in place of random ones."),
  learner: learnerOption,
  trees: treesOption,
  confLevel,
  ...subsampleOptions,
};

export type PartiallyLinearOptions = OptionsOf<typeof dmlOptions>;

const FEW_TREES = "With under 100 trees, noise in the forest pulls the estimate toward 0.";

interface Model {
  x: Dense;
  treatment: Float64Array;
  y: Float64Array;
  predict: Predictor["predict"];
  /** A mean squared residual of the treatment below this is rounding. */
  negligible: number;
}

/** The residuals in a fold of the treatment and of y, and the slope of one on the other, or NaN. */
interface Fold {
  v: Float64Array;
  w: Float64Array;
  estimate: number;
}

/**
 * Estimates θ in y = θ·treatment + g(x) + error, for an unknown g, by double machine learning (Chernozhukov and others,
 * 2018), with the interval of Guo and Shah (2025), equation 20, or the usual one of equation 19. The learner is fitted
 * twice a fold, on the data and on about `repeats` × ln n subsamples; at most 5e11 steps.
 *
 * @example partiallyLinearDml([1, 2, 3, 4, 5, 6, 7, 8], [2, 1, 5, 3, 4, 8, 6, 9], [3, 3.2, 8, 6.9, 9, 14.2, 13, 17], { learner: "linear", method: "normal", folds: 2 }).estimate
 */
export function partiallyLinearDml(
  x: MatrixLike,
  treatment: VectorLike,
  y: VectorLike,
  options?: PartiallyLinearOptions,
): CrossFitResult {
  const settings = readOptions(options, dmlOptions);
  const { predict, cost } = readLearner(settings.learner, settings.trees);
  const model = readModel(x, treatment, y, predict);
  const n = model.x.rows;
  const stream = streams(settings.seed);
  const given = settings.foldIds && givenFolds(settings.foldIds, n, options?.folds);
  const count = given?.length ?? settings.folds;
  requireAtLeast(n, 2 * count, "x", "row");
  const plan = settings.method === "subsampling" ? planSubsamples(n, settings, 2 * count) : undefined;
  const work = (rows: number): number => 2 * cost(rows, model.x.columns);
  requireAffordable(plan ?? { n, subsampleSize: n, count: 0 }, count, work, "Lower repeats, folds or trees.");

  const random = stream(0);
  const folds = crossFit(model, given ?? deal(random.shuffle(allRows(n)), count), random);
  const estimates = Float64Array.from(folds, ({ estimate }) => estimate);
  if (estimates.includes(NaN)) {
    throw new TwosampleError("x predicts treatment exactly in some fold, so its effect cannot be told from that of x.");
  }
  const isNoisy = settings.learner === "forest" && settings.trees < 100;
  const warnings = [...(plan?.warnings ?? []), ...(isNoisy ? [FEW_TREES] : [])];
  const finish = (result: CrossFitResult): CrossFitResult =>
    testResult({ ...result, warnings: [...warnings, ...result.warnings] });
  if (plan === undefined) return finish(normalInterval(folds, n, settings.confLevel));

  const subsampled = dense(plan.count, count);
  withProgress("Subsamples", plan.count, (update) => {
    let done = 0;
    for (const rows of subsamples(plan, stream("subsamples"))) {
      crossFit(model, deal(rows, count), stream(done + 1)).forEach(({ estimate }, l) => {
        subsampled.data[done * count + l] = estimate;
      });
      update(++done);
    }
  });
  const { subsampleSize, confLevel, seed } = settings;
  const result = subsampledInterval(
    estimates,
    subsampled,
    readOptions({ n, subsampleSize, confLevel, seed }, crossFitOptions),
  );
  return finish(result);
}

function readModel(x: MatrixLike, treatment: VectorLike, y: VectorLike, predict: Predictor["predict"]): Model {
  const rows = asMatrix(x, "x", { minRows: 4 });
  const [dose, response] = Object.entries({ treatment, y }).map(([name, value]) => {
    const values = asColumnOf(value, name, rows.rows, "x");
    if (variance(values) === 0) throw new TwosampleError(`${name} is constant, so there is no effect to estimate.`);
    return values;
  });
  return { x: rows, treatment: dose, y: response, predict, negligible: 1e-20 * variance(dose) };
}

function givenFolds(foldIds: LabelsLike, n: number, folds: number | undefined): Int32Array[] {
  const { codes, levels } = asLabels(foldIds, "foldIds");
  if (codes.length !== n) throw new TwosampleError(`foldIds has ${codes.length} values, but x has ${n} rows.`);
  requireAtLeast(levels.length, 2, "foldIds", "fold");
  if ((folds ?? levels.length) !== levels.length) {
    throw new TwosampleError(`folds is ${folds}, but foldIds names ${levels.length}. Leave out one of them.`);
  }
  const inOrder = [...levels.keys()].sort((a, b) => (levels[a] < levels[b] ? -1 : 1));
  return inOrder.map((code) => allRows(n).filter((i) => codes[i] === code));
}

/** Rows in random order, dealt into folds of nearly equal size. */
function deal(rows: Int32Array, count: number): Int32Array[] {
  return Array.from({ length: count }, (_, l) => rows.filter((_, at) => at % count === l));
}

function crossFit({ x, treatment, y, predict, negligible }: Model, folds: Int32Array[], random: Random): Fold[] {
  return folds.map((held) => {
    const others = Int32Array.from(folds.flatMap((fold) => (fold === held ? [] : Array.from(fold))));
    const [known, fresh] = [selectRows(x, others), selectRows(x, held)];
    const [v, w] = [treatment, y].map((values) =>
      subtractVectors(pick(values, held), predict(known, pick(values, others), fresh, random)),
    );
    const squares = sumOfSquares(v);
    return { v, w, estimate: squares > negligible * v.length ? dot(v, w) / squares : NaN };
  });
}

/** Equations 18 and 19. */
function normalInterval(folds: Fold[], n: number, confLevel: number): CrossFitResult {
  const foldEstimates = folds.map(({ estimate }) => estimate);
  const estimate = mean(foldEstimates);
  const meanSquare = sum(folds.map(({ v }) => sumOfSquares(v))) / n;
  const scores = folds.map(({ v, w }) =>
    sumOfSquares(v.map((value, i) => ((w[i] - estimate * value) * value) / meanSquare)),
  );
  const sigma = Math.sqrt(sum(scores) / n);
  if (sigma === 0) throw new TwosampleError("The model fits y exactly, so the estimate has no standard error.");
  const error = sigma / Math.sqrt(n);
  const margin = error * normal.upperQuantile((1 - confLevel) / 2);
  return {
    method: "Cross-fitted estimate with a normal interval",
    statistic: estimate / error,
    statisticName: "z",
    pValue: 2 * normal.sf(Math.abs(estimate) / error),
    estimand: "θ",
    estimate,
    confInt: [estimate - margin, estimate + margin],
    confLevel,
    nullValue: 0,
    alternative: "two-sided",
    details: { sigma, foldEstimates, count: 0 },
    warnings:
      n < 2000 ? ["This interval ignores the correlation between folds, so the test can reject too often."] : [],
  };
}
