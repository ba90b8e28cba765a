import type { Dense } from "./dense.js";
import type { Random } from "./random.js";
import { mean } from "./summary.js";

export interface ForestSettings {
  trees: number;
  /** Whether the response is 0 or 1. The prediction is then the share of trees that vote for 1. */
  classify: boolean;
}

/** A regression tree does not split a node of this many rows or fewer. */
const SMALLEST_NODE = 5;

/**
 * The predictions at the rows of `test` of Breiman's (2001) random forest. Each tree takes a bootstrap sample, tries
 * ⌊√p⌋ columns at each node, and cuts midway between two values where the squared error is least, which for a response
 * of 0 or 1 is the Gini rule. No tree is stored: the test rows go down it as it grows. Time O(np log n) a tree.
 */
export function forestPredictions(
  x: Dense,
  y: Float64Array,
  test: Dense,
  { trees, classify }: ForestSettings,
  random: Random,
): Float64Array {
  const centre = classify ? 0 : mean(y);
  const grower = new TreeGrower(
    x,
    y.map((value) => value - centre),
    test,
    classify,
    random,
  );
  for (let tree = 0; tree < trees; tree++) grower.grow();
  return grower.totals.map((total) => centre + total / trees);
}

/** Every column keeps the tree's rows in its own order, and a node is the same stretch of each of those lists. */
class TreeGrower {
  readonly totals: Float64Array;
  private readonly n: number;
  private readonly p: number;
  /** Column after column: the values, all the rows in increasing order, and those of them in the tree's sample. */
  private readonly values: Float64Array;
  private readonly orders: Int32Array;
  private readonly lists: Int32Array;
  private readonly counts: Int32Array;
  private readonly spare: Int32Array;
  private readonly columns: Int32Array;
  private readonly testRows: Int32Array;
  private bestColumn = 0;
  private bestEnd = 0;

  constructor(
    { rows: n, columns: p, data }: Dense,
    private readonly y: Float64Array,
    private readonly test: Dense,
    private readonly classify: boolean,
    private readonly random: Random,
  ) {
    this.n = n;
    this.p = p;
    this.values = new Float64Array(n * p);
    this.orders = new Int32Array(n * p);
    for (let j = 0; j < p; j++) {
      for (let i = 0; i < n; i++) {
        this.values[j * n + i] = data[i * p + j];
        this.orders[j * n + i] = i;
      }
      this.orders.subarray(j * n, (j + 1) * n).sort((a, b) => data[a * p + j] - data[b * p + j]);
    }
    this.lists = new Int32Array(n * p);
    this.counts = new Int32Array(n);
    this.spare = new Int32Array(n);
    this.columns = new Int32Array(p).map((_, j) => j);
    this.testRows = new Int32Array(test.rows).map((_, i) => i);
    this.totals = new Float64Array(test.rows);
  }

  grow(): void {
    const { n, y, lists, counts, values, testRows, totals } = this;
    const pending = [0, this.drawSample(), 0, testRows.length];
    while (pending.length > 0) {
      const testEnd = pending.pop()!;
      const testStart = pending.pop()!;
      const end = pending.pop()!;
      const start = pending.pop()!;
      let size = 0;
      let total = 0;
      let isPure = true;
      for (let at = start; at < end; at++) {
        const i = lists[at];
        size += counts[i];
        total += counts[i] * y[i];
        if (y[i] !== y[lists[start]]) isPure = false;
      }
      if (isPure || (!this.classify && size <= SMALLEST_NODE) || !this.findCut(start, end, size, total)) {
        const leaf = this.classify ? (1 + Math.sign(2 * total - size)) / 2 : total / size;
        for (let at = testStart; at < testEnd; at++) totals[testRows[at]] += leaf;
        continue;
      }
      const { bestColumn: j, bestEnd: middle } = this;
      const left = values[j * n + lists[j * n + middle - 1]];
      const right = values[j * n + lists[j * n + middle]];
      this.divideSample(start, end, j, left);
      const testMiddle = this.divideTest(testStart, testEnd, j, (left + right) / 2);
      // A branch that no test row enters need not be grown.
      if (testMiddle > testStart) pending.push(start, middle, testStart, testMiddle);
      if (testMiddle < testEnd) pending.push(middle, end, testMiddle, testEnd);
    }
  }

  /** Draws the bootstrap sample, and returns the number of different rows in it. */
  private drawSample(): number {
    const { n, p, counts, orders, lists, random } = this;
    counts.fill(0);
    for (let i = 0; i < n; i++) counts[random.integer(n)]++;
    let kept = 0;
    for (let j = 0; j < p; j++) {
      kept = 0;
      for (let at = j * n; at < (j + 1) * n; at++) {
        lists[j * n + kept] = orders[at];
        kept += Math.min(counts[orders[at]], 1);
      }
    }
    return kept;
  }

  /** False if every column tried is constant in the node. */
  private findCut(start: number, end: number, size: number, total: number): boolean {
    const { n, p, y, columns, lists, counts, values } = this;
    let best = -1;
    for (let k = 0; (k + 1) * (k + 1) <= p; k++) {
      const pick = p === 1 ? 0 : k + this.random.integer(p - k);
      const j = columns[pick];
      columns[pick] = columns[k];
      columns[k] = j;
      for (let at = start, leftSize = 0, leftTotal = 0; at < end - 1; at++) {
        const i = lists[j * n + at];
        leftSize += counts[i];
        leftTotal += counts[i] * y[i];
        const contrast = leftTotal * size - total * leftSize;
        const gain = (contrast * contrast) / (leftSize * (size - leftSize));
        if (gain <= best || values[j * n + i] === values[j * n + lists[j * n + at + 1]]) continue;
        best = gain;
        this.bestColumn = j;
        this.bestEnd = at + 1;
      }
    }
    return best >= 0;
  }

  private divideSample(start: number, end: number, column: number, largestLeft: number): void {
    const { n, p, lists, values, spare } = this;
    for (let j = 0; j < p; j++) {
      if (j === column) continue;
      let left = j * n + start;
      let right = 0;
      for (let at = left; at < j * n + end; at++) {
        const i = lists[at];
        const goesLeft = +(values[column * n + i] <= largestLeft);
        lists[left] = spare[right] = i;
        left += goesLeft;
        right += 1 - goesLeft;
      }
      for (let k = 0; k < right; k++) lists[left + k] = spare[k];
    }
  }

  private divideTest(start: number, end: number, column: number, cut: number): number {
    const { p, testRows, test } = this;
    let middle = start;
    for (let at = start; at < end; at++) {
      const i = testRows[at];
      testRows[at] = testRows[middle];
      testRows[middle] = i;
      middle += +(test.data[i * p + column] <= cut);
    }
    return middle;
  }
}
