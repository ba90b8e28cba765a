import { resamples, seed } from "../../../inference/common-options.js";
import { asList, requireAtLeast } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, either, numeric, structure, type SettingsOf } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import { choose } from "../../../numerics/special.js";
import { sum } from "../../../numerics/summary.js";
import { ascending, asIndices, center, indicesBelow } from "../samples.js";
import { allSubsets, lassoSubsets, listedSubsets, type Collection } from "./collections.js";
import type { GroupProducts } from "./products.js";

export const namedCollection = choice(
  ["lasso", "singletons", "all-subsets"],
  "The subsets of predictors to try: those on a lasso path and each single one; single ones only; or all up to maxSize.",
);

export const homogeneityOptions = {
  collection: either(
    namedCollection,
    structure<readonly (readonly number[])[]>("a list of subsets", "Or a list of your own."),
  ),
  maxSize: numeric(
    undefined,
    { integer: true, min: 1 },
    'The most predictors in a subset: by default half the smaller group for "lasso", and 2 for "all-subsets".',
  ),
  statistic: choice(["likelihood", "fisher"], "The paper's three statistics, or the classical F test of equal slopes."),
  calibration: choice(
    ["permutation", "bonferroni"],
    "Permute the rows, or use a bound that is quick and very conservative.",
  ),
  resamples: resamples(999),
  center,
  seed,
};

export type HomogeneitySettings = SettingsOf<typeof homogeneityOptions>;

const MAX_SUBSETS = 1e6;
/** Some tens of minutes. */
const MAX_OPERATIONS = 2e12;

/** The collection that the settings ask for, if it can be searched so many times in reasonable time. */
export function planCollection(products: GroupProducts, settings: HomogeneitySettings, searches: number): Collection {
  const { collection: kind } = settings;
  const { columns, sizes } = products;
  const [p, smaller] = [columns - 1, Math.min(...sizes)];
  const listed = typeof kind === "string" ? undefined : readSubsets(kind, p);
  const usual = kind === "lasso" ? Math.floor(smaller / 2) : 2;
  const list = listed && listedSubsets(listed);
  const maxSize = list?.maxSize ?? (kind === "singletons" ? 1 : Math.min(p, settings.maxSize ?? usual));
  if (maxSize >= smaller) {
    throw new TwosampleError(
      `A subset of ${maxSize} predictors fits a group of ${smaller} rows perfectly. Keep maxSize, and any subset, below ${smaller}.`,
    );
  }

  const count =
    listed?.length ?? (kind === "lasso" ? 3 * maxSize : sum(indicesBelow(maxSize).map((k) => choose(p, k + 1))));
  requireWithinLimit(count, MAX_SUBSETS, "Subsets to try", 'Lower maxSize, or use the collection "lasso".');
  const path = kind === "lasso" ? 8 * maxSize ** 2 * p : 0;
  const operations = searches * (count * (200 + maxSize ** 3 / 6) + path + (sizes[0] + sizes[1]) * p * maxSize);
  requireWithinLimit(
    operations,
    MAX_OPERATIONS,
    "Operations",
    'Lower maxSize or resamples, or use calibration "bonferroni".',
  );
  return list ?? (kind === "lasso" && maxSize > 1 ? lassoSubsets(products, maxSize) : allSubsets(columns, maxSize));
}

/** An ascending list of one or more predictors. */
export function asSubset(value: unknown, name: string, p: number): number[] {
  const subset = ascending(asIndices(value, name, p));
  requireAtLeast(subset.length, 1, name, "predictor");
  return subset;
}

function readSubsets(value: unknown, p: number): number[][] {
  const list = asList(value, "collection", "a list of subsets");
  requireAtLeast(list.length, 1, "collection", "subset");
  return Array.from(list, (subset, k) => asSubset(subset, `collection[${k}]`, p));
}
