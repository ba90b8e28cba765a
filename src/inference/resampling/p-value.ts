import { demand, demandCount, demandNonNegative, demandNumber } from "../../numerics/parameters.js";

/** Which resamples are as extreme as T: T* ≥ T, T* ≤ T, |T*| ≥ |T|, or twice the smaller of the first two. */
export type Tail = "upper" | "lower" | "absolute" | "doubled";

export interface TailOptions {
  /** Default "upper". */
  tail?: Tail;
  /** Values within `tolerance` × max(|T|, `scale`) of T are ties, and count as extreme. Default 1e-9. */
  tolerance?: number;
  /** The size of the terms that the statistic is made of. Give it whenever they can cancel to 0. */
  scale?: number;
}

export interface ResampledPValue {
  /** (1 + count) / (1 + resamples), or count / resamples when exact; twice that for the doubled tail. */
  pValue: number;
  /** The Monte Carlo standard error of `pValue`; 0 when exact. */
  standardError: number;
  /** The resamples at least as extreme as the data. */
  count: number;
  /** Those among them that tie with the data, which a randomised or mid p-value needs. */
  ties: number;
  resamples: number;
  exact: boolean;
}

/**
 * The p-value from statistics that were resampled elsewhere, such as all at once by a matrix product.
 * `exact` says that they are a full enumeration, the observed arrangement among them.
 */
export function resampledPValue(
  observed: number,
  values: ArrayLike<number>,
  options: TailOptions & { exact?: boolean } = {},
): ResampledPValue {
  const counter = new TailCounter(observed, options);
  for (let i = 0; i < values.length; i++) {
    demandNumber("Each resampled statistic", values[i]);
    counter.add(values[i]);
  }
  return counter.result(options.exact ?? false);
}

/** Counts resampled statistics above, below and level with the observed one. */
export class TailCounter {
  private readonly tail: Tail;
  private readonly floor: number;
  private readonly ceiling: number;
  private above = 0;
  private below = 0;
  private ties = 0;
  private total = 0;

  constructor(observed: number, { tail = "upper", tolerance = 1e-9, scale = 0 }: TailOptions) {
    demandNumber("The observed statistic", observed);
    demand(["upper", "lower", "absolute", "doubled"].includes(tail), "tail", "upper, lower, absolute or doubled", tail);
    demandNonNegative("tolerance", tolerance);
    demandNonNegative("scale", scale);
    const centre = tail === "absolute" ? Math.abs(observed) : observed;
    const slack = Number.isFinite(observed) ? tolerance * Math.max(Math.abs(observed), scale) : 0;
    this.tail = tail;
    this.floor = centre - slack;
    this.ceiling = centre + slack;
  }

  add(statistic: number): void {
    const value = this.tail === "absolute" ? Math.abs(statistic) : statistic;
    if (value > this.ceiling) this.above++;
    else if (value < this.floor) this.below++;
    else this.ties++;
    this.total++;
  }

  /** Counts a resample against rejection, whichever the tail. */
  addExtreme(): void {
    this.above++;
    this.below++;
    this.total++;
  }

  result(exact: boolean): ResampledPValue {
    const { tail, above, below, ties, total } = this;
    demandCount("The number of resamples with a statistic", total, 1);
    const count = ties + (tail === "doubled" ? Math.min(above, below) : tail === "lower" ? below : above);
    const share = exact ? count / total : (1 + count) / (1 + total);
    const factor = tail === "doubled" ? 2 : 1;
    const standardError = exact ? 0 : factor * Math.sqrt((share * (1 - share)) / total);
    return { pValue: Math.min(1, factor * share), standardError, count, ties, resamples: total, exact };
  }
}
