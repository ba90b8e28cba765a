// Algorithm 2.2, from the two Gram matrices to the decision.
import type { Dense } from "../../../../numerics/dense.js";
import { binomial, normal } from "../../../../numerics/distributions/index.js";
import { withProgress } from "../../../../numerics/progress-meter.js";
import type { Random } from "../../../../numerics/random.js";
import type { EigenSplitSettings } from "./options.js";
import { spectraOf, splitStatistic, type Spectra } from "./spectra.js";
import { PILOT_SPLITS, randomSplit, type SplitPlan } from "./splits.js";
import { tuneBandwidth } from "./tuning.js";

/** v of equation 2.6 as printed, by quadrature. */
const KERNEL_VARIANCE = 1.573376;
/** The critical value of the R package UHDtst at the 5% level. */
const PACKAGE_CRITICAL_VALUE = 2.6;

export interface EigenSplitDetails {
  /** Whether the decision ratio exceeds the threshold. */
  rejected: boolean;
  /** The splits that voted to reject, those that did so without a statistic included. */
  rejections: number;
  /** The splits whose window was centred inside both spectra. */
  efficient: number;
  /** The splits whose two spectra did not meet. Only the method "paper" counts them. */
  separated: number;
  splitSize: number;
  bandwidthFactor: number;
  splitCriticalValue: number;
  /** Each split's T, not standardised; null if the split was not efficient. */
  splitStatistics: (number | null)[];
}

export interface Vote {
  /** The splits that voted. */
  votes: number;
  /** The decision ratio of equation 2.10; 1 if no split voted. */
  ratio: number;
  threshold?: number;
  /** The splits that satisfy equation 2.7, whatever the method. */
  apart: number;
  details: EigenSplitDetails;
}

export function vote(grams: readonly Dense[], plan: SplitPlan, settings: EigenSplitSettings, random: Random): Vote {
  const { method, alpha, splitCriticalValue = defaultCriticalValue(settings) } = settings;
  const { count, given, splitSize } = plan;
  const total = count + (given || settings.bandwidthFactor ? 0 : PILOT_SPLITS);
  const all = withProgress("Splitting", total, (update) =>
    Array.from({ length: total }, (_, b): Spectra => {
      update(b);
      return spectraOf(grams, given?.[b] ?? randomSplit(plan, random), plan, settings);
    }),
  );
  const voters = all.slice(0, count);
  const { bandwidthFactor = tuneBandwidth(given ? voters : all.slice(count), splitCriticalValue) } = settings;

  const splitStatistics = voters.map((spectra) =>
    spectra.isEfficient ? splitStatistic(spectra, bandwidthFactor) : null,
  );
  const computed = splitStatistics.filter((value) => value !== null);
  const apart = voters.filter(({ isSeparated }) => isSeparated).length;
  const [efficient, separated] = [computed.length, method === "paper" ? apart : 0];
  const votes = method === "paper" ? efficient + separated : count;
  const rejections = votes - computed.filter((value) => Math.abs(value) <= splitCriticalValue).length;

  const ratio = votes > 0 ? rejections / votes : 1;
  const { threshold = votes > 0 ? binomial.upperQuantile(alpha, votes, alpha) / votes : undefined } = settings;
  const rejected = votes === 0 || ratio > threshold!;
  const details = {
    rejected,
    rejections,
    efficient,
    separated,
    splitSize,
    bandwidthFactor,
    splitCriticalValue,
    splitStatistics,
  };
  return { votes, ratio, threshold, apart, details };
}

function defaultCriticalValue({ method, alpha }: EigenSplitSettings): number {
  const deviation =
    method === "paper" ? Math.sqrt(2 * KERNEL_VARIANCE) : PACKAGE_CRITICAL_VALUE / normal.upperQuantile(0.025);
  return deviation * normal.upperQuantile(alpha / 2);
}
