/** The library's working matrix: row-major doubles, so entry (i, j) is `data[i * columns + j]`. */
export interface Dense {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** A matrix of zeros, or a view of `data` as a matrix. */
export function dense(rows: number, columns: number, data: Float64Array = new Float64Array(rows * columns)): Dense {
  return { rows, columns, data };
}

/** Copies equally long rows into a matrix. */
export function fromRows(rows: readonly ArrayLike<number>[]): Dense {
  const matrix = dense(rows.length, rows[0]?.length ?? 0);
  rows.forEach((values, i) => matrix.data.set(values, i * matrix.columns));
  return matrix;
}

/** A view of row `i`; writing to it changes the matrix. */
export function row({ columns, data }: Dense, i: number): Float64Array {
  return data.subarray(i * columns, (i + 1) * columns);
}

/** Plain nested arrays, the form in which results carry a matrix. */
export function toRows(matrix: Dense): number[][] {
  return Array.from({ length: matrix.rows }, (_, i) => toArray(row(matrix, i)));
}

/** As `Array.from`, which goes through an iterator and is many times slower. */
export function toArray(values: Float64Array): number[] {
  const out: number[] = [];
  for (let i = 0; i < values.length; i++) out.push(values[i]);
  return out;
}
