import type { Dense } from "./dense.js";
import type { Random } from "./random.js";

export interface TwoClusters {
  /** The second centre minus the first. */
  direction: Float64Array;
  /** The sum of squares between the clusters. */
  between: number;
}

/** Only rounding can keep Lloyd's iterations going this long, and any split on the way is a usable one. */
const MAX_PASSES = 300;

/**
 * Splits some rows of a centred matrix in two, by Lloyd's iterations from one k-means++ start. The answer is undefined
 * if the rows are all alike. With two centres, one inner product tells which is nearer.
 */
export function twoMeans(x: Dense, rows: Int32Array, random: Random): TwoClusters | undefined {
  const { columns: p, data } = x;
  const n = rows.length;
  const start = startingRows(x, rows, random);
  if (start === undefined) return undefined;
  const [direction, total, second] = [new Float64Array(p), new Float64Array(p), new Float64Array(p)];
  let boundary = 0;
  for (let j = 0; j < p; j++) {
    direction[j] = data[start[1] * p + j] - data[start[0] * p + j];
    boundary += direction[j] * (data[start[0] * p + j] + direction[j] / 2);
  }
  for (let i = 0; i < n; i++) for (let j = 0, at = rows[i] * p; j < p; j++) total[j] += data[at + j];

  const sides = new Int8Array(n);
  let [size, squaredGap] = [0, 0];
  for (let pass = 0, moved = true; moved && pass < MAX_PASSES; pass++) {
    moved = false;
    for (let i = 0; i < n; i++) {
      const at = rows[i] * p;
      let score = 0;
      for (let j = 0; j < p; j++) score += data[at + j] * direction[j];
      const change = (score > boundary ? 1 : 0) - sides[i];
      if (change === 0) continue;
      moved = true;
      sides[i] += change;
      size += change;
      for (let j = 0; j < p; j++) second[j] += change * data[at + j];
    }
    if (size === 0 || size === n) return undefined;
    boundary = squaredGap = 0;
    for (let j = 0; j < p; j++) {
      const centre = (total[j] - second[j]) / (n - size);
      direction[j] = second[j] / size - centre;
      boundary += direction[j] * (centre + direction[j] / 2);
      squaredGap += direction[j] ** 2;
    }
  }
  return { direction, between: (squaredGap * size * (n - size)) / n };
}

/** One row at random, and another with probability in proportion to its squared distance from it. */
function startingRows({ columns: p, data }: Dense, rows: Int32Array, random: Random): [number, number] | undefined {
  const first = rows[random.integer(rows.length)];
  const squares = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    let square = 0;
    for (let j = 0, at = rows[i] * p; j < p; j++) square += (data[at + j] - data[first * p + j]) ** 2;
    squares[i] = square;
  }
  return squares.some((square) => square > 0) ? [first, rows[random.categorical(squares)]] : undefined;
}
