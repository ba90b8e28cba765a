import { normal } from "../numerics/distributions/normal.js";
import { demand } from "../numerics/parameters.js";
import { withProgress } from "../numerics/progress-meter.js";
import type { Random } from "../numerics/random.js";
import { demandKnownKeys } from "./keys.js";
import { prepareStudy } from "./simulate.js";
import { checkStudy, type Outcome, type Replication, type Study, type Truth } from "./study.js";
import type { TestRate } from "./tally.js";

/** A study whose functions also take the value of a parameter. */
export interface CurveStudy<Value, Data, Name extends string> extends Omit<Replication, "range"> {
  /** The values of the parameter: shifts, sample sizes, names of distributions. */
  values: readonly Value[];
  alpha?: number;
  draw: (random: Random, value: Value) => Data;
  tests: Record<Name, (data: Data, random: Random, value: Value) => Outcome>;
  truth?: Truth | ((value: Value) => Truth);
}

/** One test at one value. `lower` and `upper` are the 95% Wilson interval for its rate. */
export interface CurvePoint<Value = number, Name extends string = string> extends TestRate {
  value: Value;
  test: Name;
  lower: number;
  upper: number;
}

/**
 * Runs a study at each value of a parameter, and returns one row per value and test, ready to plot.
 * All values use the same streams, so the curves are smooth and their errors correlated.
 *
 * @example powerCurve({ values: [0, 1, 2], replicates: 500, draw: (random, shift) => random.normal(shift), tests: { z: (z) => z > 1.645 } })
 */
export function powerCurve<Value, Data, Name extends string>(
  curve: CurveStudy<Value, Data, Name>,
): CurvePoint<Value, Name>[] {
  const keys = ["values", "replicates", "seed", "alpha", "draw", "tests", "truth", "label", "signal"];
  demandKnownKeys("The study", curve, keys);
  const { values, truth, ...common } = curve;
  demand(values?.length > 0 && typeof values === "object", "values", "a list of at least one value", values);
  checkStudy(common as unknown as Study<Data>);
  const names = Object.keys(curve.tests) as Name[];

  return withProgress(curve.label ?? "Simulating", values.length * curve.replicates, (update) =>
    Array.from(values).flatMap((value, index) => {
      const tests = names.map((name) => [name, (data: Data, random: Random) => curve.tests[name](data, random, value)]);
      const { range, run } = prepareStudy<Data, Name>({
        ...common,
        draw: (random) => curve.draw(random, value),
        tests: Object.fromEntries(tests),
        truth: typeof truth === "function" ? truth(value) : truth,
      });
      const result = run(range, (done) => update(index * curve.replicates + done));
      return names.map((test) => ({ value, test, ...result.tests[test], ...wilson(result.tests[test]) }));
    }),
  );
}

function wilson({ count, replicates }: TestRate): { lower: number; upper: number } {
  if (replicates === 0) return { lower: 0, upper: 1 };
  const z = normal.upperQuantile(0.025);
  const spread = z * Math.sqrt((count * (replicates - count)) / replicates + (z * z) / 4);
  const end = (sign: number): number => (count + (z * z) / 2 + sign * spread) / (replicates + z * z);
  return { lower: count === 0 ? 0 : end(-1), upper: count === replicates ? 1 : end(1) };
}
