import { TwosampleError } from "../../numerics/error.js";
import { demand, demandCount } from "../../numerics/parameters.js";
import { withProgress } from "../../numerics/progress-meter.js";
import { Random } from "../../numerics/random.js";
import { requireWithinLimit } from "../limits.js";
import { type ResampledPValue, TailCounter, type TailOptions } from "./p-value.js";
import type { Scheme } from "./scheme.js";

/** The most resamples that one call may draw or enumerate. */
export const MAX_RESAMPLES = 10_000_000;

export interface ResampleOptions<Resample> extends TailOptions {
  observed: number;
  scheme: Scheme<Resample>;
  /** May return ±Infinity. */
  statistic: (resample: Resample) => number;
  /** Default 9999. */
  resamples?: number;
  seed?: number;
  /** "auto", the default, enumerates when that takes no more than `resamples`. */
  method?: "auto" | "exact" | "monte-carlo";
  /**
   * What a NaN statistic does: "throw" (the default), count as "extreme", which is conservative, or "redraw", which
   * conditions on a defined statistic. A list or an enumeration cannot be redrawn, and leaves the resample out.
   */
  onUndefined?: "throw" | "extreme" | "redraw";
  /** Keep the resampled statistics, for critical values and histograms. */
  keep?: boolean;
  /** Names the work in progress reports. */
  label?: string;
}

export interface ResampleResult extends ResampledPValue {
  /** How many statistics were NaN. A method should warn when there are any. */
  undefinedCount: number;
  /** With `keep`: the statistics in the order drawn, signs intact. An "extreme" one is infinite. */
  values?: Float64Array;
}

/**
 * Compares a statistic with its values over permutations, sign flips or bootstrap resamples. Allocates nothing per
 * resample, and refuses more than ten million.
 *
 * @example resample({ observed: sum(x), scheme: signFlips(x.length), statistic: (signs) => dot(signs, x) })
 */
export function resample<Resample>(options: ResampleOptions<Resample> & { keep: true }): Required<ResampleResult>;
export function resample<Resample>(options: ResampleOptions<Resample>): ResampleResult;
export function resample<Resample>(options: ResampleOptions<Resample>): ResampleResult {
  const { scheme, statistic, onUndefined = "throw", label = "Resampling" } = options;
  const { total, all } = plan(options);
  const counter = new TailCounter(options.observed, options);
  const random = new Random(options.seed);
  const values = options.keep ? new Float64Array(total) : undefined;
  let counted = 0;
  let undefinedCount = 0;

  withProgress(label, total, (update) => {
    function visit(drawn: Resample): void {
      let value = statistic(drawn);
      if (typeof value === "number" && !Number.isNaN(value)) counter.add(value);
      else {
        checkUndefined(onUndefined, ++undefinedCount, counted, all !== undefined);
        if (onUndefined === "redraw") return;
        counter.addExtreme();
        value = options.tail === "lower" ? -Infinity : Infinity;
      }
      if (values) values[counted] = value;
      update(++counted);
    }

    if (all) all.forEach(visit);
    else if (scheme.given) for (let i = 0; i < total; i++) visit(scheme.draw(random));
    else while (counted < total) visit(scheme.draw(random));
  });
  const kept = values && { values: values.subarray(0, counted) };
  return { ...counter.result(all !== undefined), undefinedCount, ...kept };
}

/** How many resamples there will be, and their enumeration if it is to be used. */
function plan<Resample>({ scheme, method = "auto", resamples = 9999 }: ResampleOptions<Resample>): {
  total: number;
  all?: Scheme<Resample>["all"];
} {
  demand(["auto", "exact", "monte-carlo"].includes(method), "method", '"auto", "exact" or "monte-carlo"', method);
  const { all, given: total = resamples } = scheme;
  demandCount("resamples", total, 1);
  requireWithinLimit(total, MAX_RESAMPLES, "Resamples", "Ask for fewer.");
  if (method === "exact" && !all)
    throw new TwosampleError("These resamples cannot be enumerated. Draw them at random.");
  if (!all || method === "monte-carlo" || (method === "auto" && all.count > total)) return { total };
  const count = Math.min(all.count, Number.MAX_VALUE);
  requireWithinLimit(count, MAX_RESAMPLES, "Arrangements to enumerate", "Use random resamples instead.");
  return { total: count, all };
}

function checkUndefined(rule: string, undefinedCount: number, counted: number, enumerating: boolean): void {
  if (rule === "extreme") return;
  if (rule === "redraw" && (enumerating || undefinedCount <= 1000 + 100 * counted)) return;
  throw new TwosampleError(
    `The statistic is undefined (NaN) in ${rule === "redraw" ? "nearly every" : "a"} resample. ` +
      "The samples may be too small, or have too many tied values, for this method.",
  );
}
