import { SPAN_TOLERANCE } from "../../../numerics/lasso/active-factor.js";
import { logChoose } from "../../../numerics/special.js";
import { ascending } from "../samples.js";
import type { Collection, Visit } from "./collections.js";
import type { GroupProducts } from "./products.js";
import { SubsetFit } from "./subset-fit.js";
import { logEvenBound, logFisherTail, logVarianceTail } from "./tails.js";

/** The least of log q + log C(p, |S|) over the subsets S, as in (22) and (23), and the first subset that attains it. */
export interface Extreme {
  logScore: number;
  subset: number[];
}

/** What a search of the observed data finds. */
export interface Findings {
  /** Of the variances and of the slopes; or of Fisher's statistic alone. */
  extremes: Extreme[];
  collectionSize: number;
  /** How many of the subsets were singular, or fitted perfectly. */
  skipped: number;
}

type Key = number | string;

/** Scores a collection of subsets under the present labelling of the rows. */
export class SubsetSearch {
  private readonly fits: SubsetFit[];
  /** log C(p, size). */
  private readonly charges: Float64Array;
  /** The variance ratio and Fisher's statistic have one null law for each size, so only the largest needs a tail. */
  private readonly largest: Float64Array;
  /** The least score of the slopes so far. Scores above it need not be exact. */
  private least = Infinity;
  /** Only for the observed data. */
  private record?: { bySize: number[][]; slopes: number[]; seen: Set<Key>; skipped: number };
  /** In a permutation, the score of the slopes at which the exact value stops mattering. */
  private enough = -Infinity;

  constructor(
    private readonly products: GroupProducts,
    private readonly collection: Collection,
    private readonly isFisher: boolean,
  ) {
    const { maxSize } = collection;
    const p = products.columns - 1;
    this.fits = [0, 1].map(() => new SubsetFit(products, maxSize));
    this.largest = new Float64Array(maxSize + 1);
    this.charges = this.largest.map((_, size) => logChoose(p, Math.min(size, p - size)));
  }

  /** Undefined if no subset can be fitted. */
  observe(response: number): Findings | undefined {
    const record = (this.record = {
      bySize: [] as number[][],
      slopes: [] as number[],
      seen: new Set<Key>(),
      skipped: 0,
    });
    this.search(response, Infinity, -Infinity);
    this.record = undefined;
    const scores = Array.from(this.largest, (_, size) => this.scoreOfSize(size));
    const logScore = Math.min(...scores);
    if (logScore === Infinity) return undefined;
    const extremes = [{ logScore, subset: record.bySize[scores.indexOf(logScore)] }];
    if (!this.isFisher) extremes.push({ logScore: this.least, subset: record.slopes });
    const singletons = this.collection.hasSingletons ? this.products.columns - 1 : 0;
    return { extremes, collectionSize: singletons + record.seen.size, skipped: record.skipped };
  }

  /** Adds 1 to the count of each part whose score is at most its threshold. */
  tally(response: number, thresholds: readonly number[], counts: number[]): void {
    const threshold = thresholds[1] ?? -Infinity;
    this.search(response, threshold + 1e-6, threshold);
    if (!this.isFisher && this.least <= threshold) counts[1]++;
    for (let size = 1; size < this.largest.length; size++) {
      if (this.scoreOfSize(size) > thresholds[0]) continue;
      counts[0]++;
      return;
    }
  }

  private search(response: number, ceiling: number, enough: number): void {
    this.least = ceiling;
    this.enough = enough;
    this.largest.fill(-1);
    for (const fit of this.fits) fit.reset(response);
    if (this.collection.hasSingletons) this.singletons(response);
    this.collection.forEach(response, this.visit);
  }

  private scoreOfSize(size: number): number {
    const statistic = this.largest[size];
    if (statistic < 0) return Infinity;
    const { sizes } = this.products;
    const logTail = this.isFisher
      ? logFisherTail(statistic, size, sizes[0] + sizes[1] - 2 * size)
      : logVarianceTail(statistic, size, sizes);
    return logTail + this.charges[size];
  }

  private readonly visit: Visit = (subset, size, track) => {
    const { record } = this;
    if (record && record.seen.size === record.seen.add(keyOf(subset, size)).size) return;
    const fit = this.fits[track];
    if (!fit.fit(subset, size)) {
      if (record) record.skipped++;
      return;
    }
    const statistic = this.isFisher ? fit.fisher() : fit.varianceRatio();
    if (statistic > this.largest[size]) {
      this.largest[size] = statistic;
      if (record) record.bySize[size] = membersOf(subset, size);
    }
    for (let g = 0; g < 2 && !this.isFisher && this.least > this.enough; g++) {
      const score = fit.logBound(g, this.least - this.charges[size]) + this.charges[size];
      if (score >= this.least) continue;
      this.least = score;
      if (record) record.slopes = membersOf(subset, size);
    }
  };

  /** What `visit` does, for every single predictor, with no linear algebra. */
  private singletons(response: number): void {
    const { products, record, isFisher } = this;
    const [n1, n2] = products.sizes;
    const [squares1, squares2] = products.squares;
    const [target1, target2] = products.of(response).groups;
    const [total1, total2] = [target1[response], target2[response]];
    // With one predictor each bound depends only on an F statistic, so only the largest of each needs its logarithms.
    let [most1, most2, largest] = [0, 0, -1];
    for (let j = 0; j < products.columns; j++) {
      if (j === response) continue;
      const slope1 = target1[j] / squares1[j];
      const slope2 = target2[j] / squares2[j];
      const rss1 = total1 - slope1 * target1[j];
      const rss2 = total2 - slope2 * target2[j];
      if (!(rss1 > SPAN_TOLERANCE * total1 && rss2 > SPAN_TOLERANCE * total2)) {
        if (record) record.skipped++;
        continue;
      }
      const gap = ((slope1 - slope2) * (slope1 - slope2) * squares1[j] * squares2[j]) / (squares1[j] + squares2[j]);
      const ratio = (rss1 * n2) / (rss2 * n1);
      const statistic = isFisher ? (gap * (n1 + n2 - 2)) / (rss1 + rss2) : Math.max(ratio, 1 / ratio);
      if (statistic > largest) {
        largest = statistic;
        if (record) record.bySize[1] = [j];
      }
      if (isFisher || (gap < most1 * rss1 && gap < most2 * rss2)) continue;
      most1 = Math.max(most1, gap / rss1);
      most2 = Math.max(most2, gap / rss2);
      const logBound = Math.min(
        logEvenBound(gap / rss1, 1 / (n1 - 1), 1, n1 - 1),
        logEvenBound(gap / rss2, 1 / (n2 - 1), 1, n2 - 1),
      );
      if (logBound + this.charges[1] >= this.least) continue;
      this.least = logBound + this.charges[1];
      if (record) record.slopes = [j];
    }
    this.largest[1] = largest;
  }
}

function membersOf(subset: ArrayLike<number>, size: number): number[] {
  const members = [];
  for (let i = 0; i < size; i++) members.push(subset[i]);
  return ascending(members);
}

/** The same for every order of a subset: a bit for each member where those fit in a small integer, or else their list. */
function keyOf(subset: ArrayLike<number>, size: number): Key {
  let bits = 0;
  for (let i = 0; i < size; i++) {
    if (subset[i] >= 31) return String(membersOf(subset, size));
    bits |= 1 << subset[i];
  }
  return bits;
}
