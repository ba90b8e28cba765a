import { dense, row, type Dense } from "../../../numerics/dense.js";
import { centreColumns, crossProductEigen, multiply, transpose } from "../../../numerics/linear/index.js";
import { blockIndices, tieBlocks } from "../../../numerics/ranks.js";
import { median } from "../../../numerics/summary.js";
import { sweep } from "./sweep.js";
import type { Leg } from "./walk.js";

/** The data projected on a direction, which is given in the data's own terms. */
interface Axis {
  values: Float64Array;
  direction: number[];
}

/** How far to either side of a hyperplane the exact search steps. A cell thinner than this can be missed. */
const SIDESTEP = 1e-8;
const ROUNDING = 1e-12;
const NO_SWAPS = new Int32Array(0);
const ONE_STOP = new Int32Array(1);

/**
 * Legs that visit every cell into which the hyperplanes "these two rows tie" cut the directions (1, s, t, …).
 * In a plane that is one sweep. In more dimensions every cell touches a hyperplane, so it is enough to search just
 * beside each, with one dimension fewer. `pairs` lists the pairs of rows whose order matters.
 */
export function exactLegs(pooled: Dense, pairs: () => Iterable<[number, number]>): Iterable<Leg> {
  return pooled.columns === 1 ? [fixedLeg(pooled.data, [1])] : cells(standardAxes(pooled), pairs);
}

/** One leg for each row of `directions`, applied to the data as they are. */
export function* givenLegs(pooled: Dense, directions: Dense): Iterable<Leg> {
  for (let k = 0; k < directions.rows; k++) {
    const direction = row(directions, k);
    const values = new Float64Array(pooled.rows);
    // A plain loop, so that equal rows get equal projections to the last bit.
    for (let i = 0; i < pooled.rows; i++) {
      for (let j = 0; j < pooled.columns; j++) values[i] += direction[j] * pooled.data[i * pooled.columns + j];
    }
    yield fixedLeg(values, direction);
  }
}

/** One leg for each row of `draws`, applied to the data once whitened. Pooling keeps the labels out of it. */
export function whitenedLegs(pooled: Dense, draws: Dense): Iterable<Leg> {
  const axes = standardAxes(pooled);
  const columns = dense(axes.length, pooled.rows);
  axes.forEach(({ values }, j) => columns.data.set(values, j * pooled.rows));
  const { values, vectors } = crossProductEigen(centreColumns(transpose(columns)));
  if (values.length === 0) return givenLegs(pooled, draws);

  const scaled = dense(draws.rows, values.length);
  scaled.data.forEach((_, at) => {
    const [k, j] = [Math.floor(at / values.length), at % values.length];
    scaled.data[at] = draws.data[k * draws.columns + j] / Math.sqrt(values[j]);
  });
  const directions = multiply(scaled, vectors);
  for (let k = 0; k < directions.rows; k++) {
    const direction = row(directions, k);
    // With rows shared by the samples, opposite directions differ, so the first coordinate is kept positive.
    const sign = direction[0] < 0 ? -1 : 1;
    direction.forEach((weight, j) => (direction[j] = sign * weight * axes[j].direction[j]));
  }
  return givenLegs(centreColumns(pooled), directions);
}

function fixedLeg(values: Float64Array, direction: ArrayLike<number>): Leg {
  const distinct = tieBlocks(values, []).values;
  const order = new Int32Array(distinct.length);
  for (let point = 0; point < order.length; point++) order[point] = point;
  const pointOf = blockIndices(values, distinct);
  return { pointOf, order, swaps: NO_SWAPS, stops: ONE_STOP, direction: () => Array.from(direction) };
}

/** The columns about their medians, in units of their typical deviation, so that no tolerance depends on a unit. */
function standardAxes(pooled: Dense): Axis[] {
  const columns = transpose(pooled);
  return Array.from({ length: pooled.columns }, (_, j) => {
    const centre = median(row(columns, j));
    const deviations = row(columns, j).map((value) => value - centre);
    const sizes = deviations.map(Math.abs).filter((size) => size > 0);
    // A power of two rescales without rounding.
    const scale = sizes.length > 0 ? 2 ** -Math.round(Math.log2(median(sizes))) : 1;
    const direction = Array<number>(pooled.columns).fill(0);
    direction[j] = scale;
    return { values: deviations.map((value) => value * scale), direction };
  });
}

/** The directions are `base` plus any multiples of the other axes. */
function* cells([base, ...free]: Axis[], pairs: () => Iterable<[number, number]>): Iterable<Leg> {
  if (free.length === 1) {
    const along = (t: number): number[] => plus(base, t, free[0]).direction.map((weight) => weight / base.direction[0]);
    yield sweep(base.values, free[0].values, along);
    return;
  }
  let hasHyperplane = false;
  for (const [i, j] of pairs()) {
    const gap = ({ values }: Axis): number => values[i] - values[j];
    const pivot = free.reduce((largest, axis) => (Math.abs(gap(axis)) > Math.abs(gap(largest)) ? axis : largest));
    if (gap(pivot) === 0) continue;
    hasHyperplane = true;
    const within = free
      .filter((axis) => axis !== pivot)
      .map((axis) => tied(plus(axis, -gap(axis) / gap(pivot), pivot)));
    const offset = -gap(base) / gap(pivot);
    for (const side of [-1, 1]) {
      yield* cells([plus(base, offset + side * SIDESTEP * (1 + Math.abs(offset)), pivot), ...within], pairs);
    }
  }
  if (!hasHyperplane) yield* cells([base, free[0]], pairs);
}

function plus(axis: Axis, multiple: number, other: Axis): Axis {
  return {
    values: axis.values.map((value, i) => value + multiple * other.values[i]),
    direction: axis.direction.map((weight, j) => weight + multiple * other.direction[j]),
  };
}

/** Makes equal the values that only rounding keeps apart, as those of the pair whose hyperplane this axis lies in. */
function tied({ values, direction }: Axis): Axis {
  const rows = Array.from(values.keys()).sort((i, j) => values[i] - values[j]);
  rows.forEach((i, k) => {
    const before = values[rows[k - 1]];
    if (values[i] - before <= ROUNDING * Math.max(1, Math.abs(before))) values[i] = before;
  });
  return { values, direction };
}
