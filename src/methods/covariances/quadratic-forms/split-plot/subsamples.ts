import { asMatrix, type MatrixLike } from "../../../../inference/input.js";
import { row } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import type { Random } from "../../../../numerics/random.js";
import { sum } from "../../../../numerics/summary.js";

/** Draws of distinct subjects from every group. Each holds indices within the groups, group after group. */
export interface Draws {
  count: number;
  /** Where each group's indices begin in a draw. */
  offsets: number[];
  /** The next draw, which must be neither changed nor kept. */
  next(): Int32Array;
}

/** `count` draws of `widths[g]` of the `sizes[g]` subjects of each group, in random order. */
export function randomDraws(random: Random, count: number, sizes: number[], widths: number[]): Draws {
  const offsets = offsetsOf(widths);
  const pools = sizes.map((size) => new Int32Array(size).map((_, i) => i));
  const draw = new Int32Array(sum(widths));
  function next(): Int32Array {
    for (let g = 0; g < pools.length; g++) {
      const pool = pools[g];
      for (let i = 0; i < widths[g]; i++) {
        const j = i + random.integer(pool.length - i);
        const chosen = pool[j];
        pool[j] = pool[i];
        draw[offsets[g] + i] = pool[i] = chosen;
      }
    }
    return draw;
  }
  return { count, offsets, next };
}

/** The caller's own draws, one to a row. */
export function givenDraws(value: MatrixLike, name: string, sizes: number[], widths: number[]): Draws {
  const matrix = asMatrix(value, name);
  if (matrix.columns !== sum(widths)) {
    throw new TwosampleError(`Each row of ${name} needs ${widths.join(" + ")} indices, but has ${matrix.columns}.`);
  }
  const offsets = offsetsOf(widths);
  const draws = Array.from({ length: matrix.rows }, (_, b) => {
    sizes.forEach((size, g) => {
      const indices = row(matrix, b).subarray(offsets[g], offsets[g] + widths[g]);
      if (new Set(indices).size === widths[g] && indices.every((i) => Number.isInteger(i) && i >= 0 && i < size))
        return;
      throw new TwosampleError(
        `${name}: row ${b} needs ${widths[g]} different whole numbers from 0 to ${size - 1} from column ${offsets[g]} on.`,
      );
    });
    return Int32Array.from(row(matrix, b));
  });
  let used = 0;
  return { count: draws.length, offsets, next: () => draws[used++] };
}

function offsetsOf(widths: number[]): number[] {
  return widths.map((_, g) => sum(widths.slice(0, g)));
}
