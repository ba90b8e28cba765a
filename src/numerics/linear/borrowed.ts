import { row, type Dense } from "../dense.js";

/**
 * A wide matrix whose rows stay in the caller's arrays, because copying them can cost as much as testing them. Their
 * values have not been checked. Either `survey` vouches for them, or reading `data` checks and copies them, after which
 * this is a matrix like any other.
 */
export class Borrowed implements Dense {
  readonly rows: number;
  readonly columns: number;
  /** Each row is to be multiplied by its factor. */
  readonly factors: Float64Array;
  /** Whether a survey has found every value to be an ordinary number. */
  isChecked = false;
  private copy?: Float64Array;

  /** `readRow` copies row i to `out`, or throws the error that names a bad value in it. */
  constructor(
    readonly lines: readonly ArrayLike<unknown>[],
    readonly readRow: (i: number, out: Float64Array) => void,
  ) {
    this.rows = lines.length;
    this.columns = lines[0].length;
    this.factors = new Float64Array(this.rows).fill(1);
  }

  get isCopied(): boolean {
    return this.copy !== undefined;
  }

  get data(): Float64Array {
    return (this.copy ??= this.copyRows());
  }

  private copyRows(): Float64Array {
    const { rows, columns, factors } = this;
    const data = new Float64Array(rows * columns);
    for (let i = 0; i < rows; i++) {
      const values = row({ rows, columns, data }, i);
      this.readRow(i, values);
      if (factors[i] !== 1) for (let j = 0; j < columns; j++) values[j] *= factors[i];
    }
    return data;
  }
}

export function isBorrowed(matrix: Dense): matrix is Borrowed {
  return matrix instanceof Borrowed && !matrix.isCopied;
}

/** Row `i` of each of these borrowed matrices, as one that is borrowed too. */
export function gatherRows(rows: readonly { matrix: Borrowed; i: number }[]): Borrowed {
  const lines = rows.map(({ matrix, i }) => matrix.lines[i]);
  const gathered = new Borrowed(lines, (k, out) => rows[k].matrix.readRow(rows[k].i, out));
  gathered.factors.set(rows.map(({ matrix, i }) => matrix.factors[i]));
  return gathered;
}

/** The rows of a borrowed matrix that need no more checking, before their factors. */
export function checkedLines(matrix: Dense): (Pick<Borrowed, "factors"> & { lines: ArrayLike<number>[] }) | undefined {
  if (!isBorrowed(matrix) || !matrix.isChecked) return undefined;
  return { lines: matrix.lines as ArrayLike<number>[], factors: matrix.factors };
}

/**
 * Divides each row by what `divisorOf` makes of its values. Infinity clears the row. A borrowed matrix only notes the
 * divisors, so it must not have been divided before.
 */
export function divideRowsInPlace(matrix: Dense, divisorOf: (values: Float64Array, i: number) => number): void {
  const scratch = new Float64Array(isBorrowed(matrix) ? matrix.columns : 0);
  for (let i = 0; i < matrix.rows; i++) {
    if (isBorrowed(matrix)) matrix.readRow(i, scratch);
    const divisor = divisorOf(isBorrowed(matrix) ? scratch : row(matrix, i), i);
    if (isBorrowed(matrix) && 1 / divisor < Infinity) matrix.factors[i] = 1 / divisor;
    else divide(row(matrix, i), divisor);
  }
}

function divide(values: Float64Array, divisor: number): void {
  if (divisor === Infinity) values.fill(0);
  else for (let j = 0; j < values.length; j++) values[j] /= divisor;
}
