import { Lars } from "../../../numerics/lasso/lars.js";
import type { GroupProducts } from "./products.js";

/** Is shown the first `size` entries of `subset`, in any order. Subsets on one `track`, 0 or 1, tend to begin alike. */
export type Visit = (subset: ArrayLike<number>, size: number, track: number) => void;

/** The subsets of the other columns on which a response is regressed. */
export interface Collection {
  /** Whether it holds every subset of one predictor. `forEach` then leaves those out. */
  hasSingletons: boolean;
  maxSize: number;
  /** May show a subset twice. */
  forEach(response: number, visit: Visit): void;
}

export function listedSubsets(subsets: number[][]): Collection {
  return {
    hasSingletons: false,
    maxSize: subsets.reduce((most, { length }) => Math.max(most, length), 0),
    forEach: (_, visit) => subsets.forEach((subset) => visit(subset, subset.length, 0)),
  };
}

export function allSubsets(columns: number, maxSize: number): Collection {
  const subset = new Int32Array(maxSize);
  function extend(filled: number, size: number, response: number, visit: Visit): void {
    if (filled === size) return visit(subset, size, 0);
    for (let j = filled === 0 ? 0 : subset[filled - 1] + 1; j < columns; j++) {
      subset[filled] = j;
      if (j !== response) extend(filled + 1, size, response, visit);
    }
  }
  return {
    hasSingletons: true,
    maxSize,
    forEach(response, visit) {
      for (let size = 2; size <= maxSize; size++) extend(0, size, response, visit);
    },
  };
}

/**
 * Algorithm 2. Along the lasso path of (9), the predictors with an effect of either kind, and those with a difference
 * effect, until the former number more than `maxSize`.
 */
export function lassoSubsets(products: GroupProducts, maxSize: number): Collection {
  const { columns: m, sizes } = products;
  const rank = Math.min(sizes[0] + sizes[1], 2 * (m - 1));
  const gram = (j: number): Float64Array => (j < m ? products.of(j).stacked[0] : products.of(j - m).stacked[1]);
  const path = new Lars(gram, 2 * m, Math.min(rank, 2 * maxSize + 1));
  const [either, differing] = [new Int32Array(2 * maxSize + 1), new Int32Array(2 * maxSize + 1)];
  const isListed = new Uint8Array(m);
  const excluded = [0, 0];

  function forEach(response: number, visit: Visit): void {
    excluded[0] = response;
    excluded[1] = m + response;
    path.start(gram(response), excluded);
    // A step changes one effect, so a set has changed exactly when its size has.
    for (let step = 0, lastEither = 0, lastDiffering = 0; path.lambda > 0 && step < 8 * rank; step++) {
      const { members, size } = path.active;
      let eitherSize = 0;
      let differingSize = 0;
      for (let i = 0; i < size; i++) {
        const j = members[i] < m ? members[i] : members[i] - m;
        if (members[i] >= m) differing[differingSize++] = j;
        if (isListed[j] === 0) either[eitherSize++] = j;
        isListed[j] = 1;
      }
      for (let i = 0; i < eitherSize; i++) isListed[either[i]] = 0;
      if (eitherSize > maxSize) return;
      if (eitherSize > 1 && eitherSize !== lastEither) visit(either, eitherSize, 0);
      if (differingSize > 1 && differingSize !== lastDiffering) visit(differing, differingSize, 1);
      lastEither = eitherSize;
      lastDiffering = differingSize;
      path.advance();
    }
  }
  return { hasSingletons: true, maxSize, forEach };
}
