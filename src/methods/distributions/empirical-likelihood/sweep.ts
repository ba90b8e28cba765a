import type { Leg } from "./walk.js";

/** Slopes this close are one. Rounded data give many equal slopes, which binary arithmetic would tell apart. */
const SAME_SLOPE = 1e-9;

/**
 * Every order of `first + t·second` as t rises through the open intervals between the slopes at which two points tie.
 * Both columns should be of about unit size. `along(t)` is the direction in the data's own terms.
 */
export function sweep(first: Float64Array, second: Float64Array, along: (t: number) => number[]): Leg {
  const { pointOf, a, b } = distinctPoints(first, second);
  const { slopes, pairs } = crossings(a, b);
  const order = Int32Array.from(a, (_, point) => point);
  const [now, placeOf] = [order.slice(), order.slice()];
  const swaps = new Int32Array(slopes.length);
  const stops = new Int32Array(slopes.length + 1);
  const passed = new Int32Array(slopes.length + 1);
  let swapCount = 0;
  let stopCount = 1;

  for (let k = 0; k < slopes.length; k++) {
    // Whatever lies between the two ties with them at this slope, and comes out of the tie in order of `second`.
    const from = placeOf[pairs[k] >> 16];
    const to = placeOf[pairs[k] & 0xffff];
    for (let next = from + 1; next <= to; next++) {
      for (let place = next - 1; place >= from && b[now[place]] > b[now[place + 1]]; place--) {
        const point = now[place];
        placeOf[(now[place] = now[place + 1])] = place;
        placeOf[(now[place + 1] = point)] = place + 1;
        swaps[swapCount++] = place;
      }
    }
    if (k + 1 < slopes.length && slopes[k + 1] - slopes[k] <= SAME_SLOPE * Math.max(1, Math.abs(slopes[k]))) continue;
    passed[stopCount] = k + 1;
    stops[stopCount++] = swapCount;
  }

  const direction = (stop: number): number[] => {
    const [below, above] = [slopes[passed[stop] - 1], slopes[passed[stop]]];
    if (below === undefined) return along(above === undefined ? 0 : above - 1 - Math.abs(above));
    return along(above === undefined ? below + 1 + Math.abs(below) : (below + above) / 2);
  };
  return { pointOf, order, swaps, stops: stops.subarray(0, stopCount), direction };
}

/** The distinct rows, numbered in their order for a slope far below 0. */
function distinctPoints(
  first: Float64Array,
  second: Float64Array,
): { pointOf: Int32Array; a: Float64Array; b: Float64Array } {
  const rows: number[] = [];
  for (let i = 0; i < first.length; i++) rows.push(i);
  rows.sort((i, j) => second[j] - second[i] || first[i] - first[j]);
  const pointOf = new Int32Array(rows.length);
  const [a, b] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  let count = 0;
  for (const i of rows) {
    if (count === 0 || first[i] !== a[count - 1] || second[i] !== b[count - 1]) {
      a[count] = first[i];
      b[count++] = second[i];
    }
    pointOf[i] = count - 1;
  }
  return { pointOf, a: a.subarray(0, count), b: b.subarray(0, count) };
}

/** The slope at which each pair of points ties, in increasing order. A pair is its two numbers in 16 bits each. */
function crossings(a: Float64Array, b: Float64Array): { slopes: Float64Array; pairs: Int32Array } {
  const most = (a.length * (a.length - 1)) / 2;
  const [slopes, pairs] = [new Float64Array(most), new Int32Array(most)];
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    for (let j = i + 1; j < a.length; j++) {
      if (b[i] === b[j]) continue;
      slopes[count] = (a[j] - a[i]) / (b[i] - b[j]);
      pairs[count++] = (i << 16) | j;
    }
  }
  const ranked = slopeOrder(slopes.subarray(0, count));
  const inOrder = { slopes: new Float64Array(count), pairs: new Int32Array(count) };
  for (let k = 0; k < count; k++) {
    inOrder.slopes[k] = slopes[ranked[k]];
    inOrder.pairs[k] = pairs[ranked[k]];
  }
  return inOrder;
}

/** A bucket sort. Slopes are spread nearly evenly in t/(1 + |t|), which makes it several times faster than `sort`. */
function slopeOrder(slopes: Float64Array): Int32Array {
  const count = slopes.length;
  const bucketOf = (t: number): number => (0.5 * count * (t < 0 ? 1 / (1 - t) : 2 - 1 / (1 + t))) | 0;
  const ends = new Int32Array(count + 2);
  for (let k = 0; k < count; k++) ends[bucketOf(slopes[k]) + 1]++;
  for (let bucket = 0; bucket <= count; bucket++) ends[bucket + 1] += ends[bucket];
  const order = new Int32Array(count);
  for (let k = 0; k < count; k++) order[ends[bucketOf(slopes[k])]++] = k;

  for (let bucket = 0, start = 0; bucket <= count; start = ends[bucket++]) {
    if (ends[bucket] - start > 24) order.subarray(start, ends[bucket]).sort((i, j) => slopes[i] - slopes[j]);
  }
  for (let k = 1; k < count; k++) {
    const held = order[k];
    let at = k;
    for (; at > 0 && slopes[order[at - 1]] > slopes[held]; at--) order[at] = order[at - 1];
    order[at] = held;
  }
  return order;
}
