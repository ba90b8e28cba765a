import { describeValue } from "../../../inference/format.js";
import { choice, either, structure } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import { mean, median } from "../../../numerics/summary.js";

const NAMED = {
  mean,
  max: (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b)),
  min: (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b)),
  median,
};

/** A way to make one number of the statistics of many splits. A function must not depend on their order. */
export type Aggregate = keyof typeof NAMED | ((statistics: number[]) => number);

export interface Aggregator {
  name: string;
  of(statistics: Float64Array): number;
}

export const aggregateOption = either(
  choice(["mean", "max", "min", "median"], "How to combine the splits."),
  structure<Aggregate | readonly Aggregate[]>(
    "a function, or a list of these",
    "Given a list, the test adapts to the best of them.",
  ),
);

export function readAggregates(given: Aggregate | readonly Aggregate[]): Aggregator[] {
  const list: unknown[] = Array.isArray(given) ? given : [given];
  if (list.length === 0) throw new TwosampleError('aggregate is an empty list. Give at least one, such as "mean".');
  return list.map((item) => {
    if (typeof item === "function") return { name: "aggregate", of: (values) => finite(item(Array.from(values))) };
    if (typeof item === "string" && Object.hasOwn(NAMED, item)) {
      return { name: item, of: NAMED[item as keyof typeof NAMED] };
    }
    throw new TwosampleError(`Each aggregate must be ${aggregateOption.wanted}, but one is ${describeValue(item)}.`);
  });
}

function finite(value: unknown): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new TwosampleError(`The aggregate function must return a finite number, but gave ${describeValue(value)}.`);
}
