import { dense, row, type Dense } from "../dense.js";
import { checkedLines, gatherRows, isBorrowed } from "./borrowed.js";
import { allocate, checkSizes } from "./checks.js";

export function identity(n: number): Dense {
  const matrix = allocate(n, n, "The identity matrix");
  for (let i = 0; i < n; i++) matrix.data[i * n + i] = 1;
  return matrix;
}

export function diagonalMatrix(values: ArrayLike<number>): Dense {
  const n = values.length;
  const matrix = allocate(n, n, "The diagonal matrix");
  for (let i = 0; i < n; i++) matrix.data[i * n + i] = values[i];
  return matrix;
}

export function diagonal({ rows, columns, data }: Dense): Float64Array {
  const values = new Float64Array(Math.min(rows, columns));
  for (let i = 0; i < values.length; i++) values[i] = data[i * columns + i];
  return values;
}

/** A copy of column `j`. */
export function column(matrix: Dense, j: number): Float64Array {
  const borrowed = checkedLines(matrix);
  if (borrowed) return borrowed.factors.map((factor, i) => borrowed.lines[i][j] * factor);
  const { rows, columns, data } = matrix;
  const values = new Float64Array(rows);
  for (let i = 0; i < rows; i++) values[i] = data[i * columns + j];
  return values;
}

/** Whether every row is the same as the first. */
export function areRowsEqual(matrix: Dense): boolean {
  if (isBorrowed(matrix) && matrix.lines.some((line) => line[0] !== matrix.lines[0][0])) return false;
  const { columns, data } = matrix;
  return data.every((value, at) => value === data[at % columns]);
}

/** A copy of a vector as a matrix of one column. */
export function asColumn(values: ArrayLike<number>): Dense {
  return dense(values.length, 1, new Float64Array(values));
}

export function copy({ rows, columns, data }: Dense): Dense {
  return dense(rows, columns, data.slice());
}

export function transpose({ rows, columns, data }: Dense): Dense {
  const out = new Float64Array(data.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) out[j * rows + i] = data[i * columns + j];
  return dense(columns, rows, out);
}

/** A view of rows `start` up to but not including `end`; writing to it changes the matrix. */
export function rowRange({ columns, data }: Dense, start: number, end: number): Dense {
  return dense(end - start, columns, data.subarray(start * columns, end * columns));
}

/** A copy of the `rows` × `columns` block whose first entry is (`top`, `left`). */
export function block(matrix: Dense, top: number, left: number, rows: number, columns: number): Dense {
  const out = dense(rows, columns);
  for (let i = 0; i < rows; i++) {
    const from = (top + i) * matrix.columns + left;
    for (let j = 0; j < columns; j++) out.data[i * columns + j] = matrix.data[from + j];
  }
  return out;
}

/** The given rows, in the given order; they may repeat. Borrowed rows stay borrowed. */
export function selectRows(matrix: Dense, indices: ArrayLike<number>): Dense {
  if (isBorrowed(matrix) && indices.length > 0) return gatherRows(Array.from(indices, (i) => ({ matrix, i })));
  const { columns, data } = matrix;
  const out = new Float64Array(indices.length * columns);
  for (let i = 0; i < indices.length; i++) {
    for (let j = 0, from = indices[i] * columns; j < columns; j++) out[i * columns + j] = data[from + j];
  }
  return dense(indices.length, columns, out);
}

export function selectColumns({ rows, columns, data }: Dense, indices: ArrayLike<number>): Dense {
  const width = indices.length;
  const out = new Float64Array(rows * width);
  for (let i = 0; i < rows; i++) for (let j = 0; j < width; j++) out[i * width + j] = data[i * columns + indices[j]];
  return dense(rows, width, out);
}

/** The entries in the given rows and columns; without `columns`, the principal submatrix. */
export function submatrix(matrix: Dense, rows: ArrayLike<number>, columns: ArrayLike<number> = rows): Dense {
  const out = dense(rows.length, columns.length);
  for (let i = 0, at = 0; i < rows.length; i++) {
    const from = rows[i] * matrix.columns;
    for (let j = 0; j < columns.length; j++) out.data[at++] = matrix.data[from + columns[j]];
  }
  return out;
}

/** The matrices one above another. Borrowed rows stay borrowed. */
export function stackRows(matrices: readonly Dense[]): Dense {
  for (const { columns } of matrices) checkSizes("Stacking rows", matrices[0].columns, columns);
  if (matrices.length > 0 && matrices.every(isBorrowed)) {
    return gatherRows(matrices.flatMap((matrix) => matrix.lines.map((_, i) => ({ matrix, i }))));
  }
  const height = matrices.reduce((sum, { rows }) => sum + rows, 0);
  const out = dense(height, matrices[0]?.columns ?? 0);
  let at = 0;
  for (const { data } of matrices) {
    out.data.set(data, at);
    at += data.length;
  }
  return out;
}

/** The matrices side by side. */
export function stackColumns(matrices: readonly Dense[]): Dense {
  const width = matrices.reduce((sum, { columns }) => sum + columns, 0);
  const out = dense(matrices[0]?.rows ?? 0, width);
  let left = 0;
  for (const matrix of matrices) {
    checkSizes("Stacking columns", out.rows, matrix.rows);
    paste(matrix, out, 0, left);
    left += matrix.columns;
  }
  return out;
}

function paste(source: Dense, target: Dense, top: number, left: number): void {
  for (let i = 0; i < source.rows; i++) target.data.set(row(source, i), (top + i) * target.columns + left);
}
