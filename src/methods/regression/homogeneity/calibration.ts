import { plural } from "../../../inference/format.js";
import { groupPermutations } from "../../../inference/resampling/index.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import { Random } from "../../../numerics/random.js";
import { sum } from "../../../numerics/summary.js";
import { planCollection, type HomogeneitySettings } from "./plan.js";
import { GroupProducts } from "./products.js";
import { SubsetSearch, type Extreme, type Findings } from "./search.js";

/** The most extreme subset by one kind of statistic. Its p-value allows for the search, but not for the other part. */
export interface HomogeneityPart extends Extreme {
  pValue: number;
}

export interface HomogeneityDetails {
  /** Absent with Fisher's statistic. */
  variance?: HomogeneityPart;
  coefficients: HomogeneityPart;
  /** The subset of the part with the smaller p-value, whether or not the test rejects. */
  rejectedSubset: number[];
  collectionSize: number;
}

/** The test of one column's regression on the others. */
export interface ResponseTest extends HomogeneityDetails {
  statistic: number;
  pValue: number;
  pValueStandardError?: number;
}

/** Scores this close are tied. The bound is often exactly 1, so ties are common. */
const TIE = 1e-9;

/** Algorithm 1 for each of some columns as the response. They share the permutations, and so the cross-products. */
export function testResponses(
  groups: readonly Dense[],
  responses: number[],
  settings: HomogeneitySettings,
): { tests: ResponseTest[]; warnings: string[] } {
  const resamples = settings.calibration === "permutation" ? settings.resamples : 0;
  const products = new GroupProducts(groups);
  const collection = planCollection(products, settings, responses.length * (1 + resamples));
  const search = new SubsetSearch(products, collection, settings.statistic === "fisher");
  const findings = responses.map((response) => {
    const found = search.observe(response);
    if (found) return found;
    throw new TwosampleError(
      `Every subset of predictors is singular in a group, or fits ${responses.length > 1 ? `column ${response}` : "the response"} ` +
        "perfectly. Drop columns that are zero or constant throughout a group.",
    );
  });

  const thresholds = findings.map(({ extremes }) => extremes.map(({ logScore }) => logScore + TIE));
  const counts = thresholds.map((parts) => parts.map(() => 0));
  const [scheme, random] = [groupPermutations(products.sizes), new Random(settings.seed)];
  withProgress("Permuting", resamples, (update) => {
    for (let done = 1; done <= resamples; done++) {
      products.relabel(scheme.draw(random));
      for (let r = 0; r < responses.length; r++) search.tally(responses[r], thresholds[r], counts[r]);
      update(done);
    }
  });

  // Under (20) the variances have one statistic for each subset and the slopes two.
  const pValueOf = ({ logScore }: Extreme, part: number, r: number): number =>
    resamples > 0
      ? (1 + counts[r][part]) / (1 + resamples)
      : Math.min(1, (part + 1) * collection.maxSize * Math.exp(logScore));
  const tests = findings.map(({ extremes, collectionSize }, r) => {
    const parts = extremes.map((extreme, part) => ({ ...extreme, pValue: pValueOf(extreme, part, r) }));
    return { ...combine(parts, resamples), collectionSize };
  });
  return { tests, warnings: searchWarnings(findings, collection.maxSize, products.columns - 1) };
}

function combine(parts: HomogeneityPart[], resamples: number): Omit<ResponseTest, "collectionSize"> {
  const coefficients = parts[parts.length - 1];
  const { logScore, subset, pValue } = parts[0].pValue < coefficients.pValue ? parts[0] : coefficients;
  return {
    statistic: logScore,
    pValue: Math.min(1, parts.length * pValue),
    ...(resamples > 0 && { pValueStandardError: parts.length * Math.sqrt((pValue * (1 - pValue)) / resamples) }),
    ...(parts.length > 1 && { variance: parts[0] }),
    coefficients,
    rejectedSubset: [...subset],
  };
}

function searchWarnings(findings: Findings[], maxSize: number, p: number): string[] {
  const warnings: string[] = [];
  const skipped = sum(findings.map((found) => found.skipped));
  if (skipped > 0)
    warnings.push(`Skipped ${plural(skipped, "subset")} for being singular, or fitting perfectly, in a group.`);
  if (maxSize > 1 && maxSize >= 0.8 * p) {
    warnings.push(
      `Subsets may hold ${maxSize} of the ${p} predictors. Few subsets are that large, so they are charged little ` +
        "and can take over the score. The p-value stays valid; to locate a difference, lower maxSize.",
    );
  }
  return warnings;
}
