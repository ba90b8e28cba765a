import { dense, type Dense } from "../dense.js";
import { addSquares, columnMeans } from "./moments.js";
import { gram } from "./product.js";
import { surveyAboutMeans, surveyAboutZero, surveyMoments, type Moments } from "./survey.js";

/**
 * The matrix R of every row less its group's mean, group after group. It is not stored: products subtract the means as
 * they read the rows, which rounds alike and spares wide data a second copy.
 */
export interface Centred {
  readonly rows: number;
  readonly columns: number;
  readonly groups: readonly Dense[];
  readonly means: readonly Float64Array[];
  /** Each column is then multiplied by its factor. */
  readonly factors?: Float64Array;
  /** Each group's `columnSquares`, and R·Rᵀ before any factors, where they were found along with the means. */
  readonly squares?: readonly Float64Array[];
  readonly gram?: Dense;
}

/** Borrowed groups are read only once, so their Gram matrix is found at once. */
export function centred(groups: readonly Dense[]): Centred {
  return describe(groups, surveyAboutMeans(groups));
}

/** As `centred`, where no Gram matrix will be wanted. */
export function centredWithoutGram(groups: readonly Dense[]): Centred {
  return describe(groups, surveyMoments(groups));
}

function describe(groups: readonly Dense[], survey: Moments | undefined): Centred {
  const found = survey ?? { means: groups.map((group) => columnMeans(group)) };
  return { rows: groups.reduce((total, { rows }) => total + rows, 0), columns: groups[0].columns, groups, ...found };
}

/** The part of R that belongs to group g. */
export function centredGroup({ columns, groups, means }: Centred, g: number): Centred {
  return { rows: groups[g].rows, columns, groups: [groups[g]], means: [means[g]] };
}

/** X·Xᵀ of rows that are not centred, and their mean. */
export function gramAndMean(x: Dense): { gram: Dense; mean: Float64Array } {
  const found = surveyAboutZero(x);
  return found ? { gram: found.gram, mean: found.means[0] } : { gram: gram(x), mean: columnMeans(x) };
}

/** R as an ordinary matrix. */
export function stored(r: Centred | Dense): Dense {
  if ("data" in r) return r;
  const { columns, factors } = r;
  const out = new Float64Array(r.rows * columns);
  let to = 0;
  r.groups.forEach(({ rows, data }, g) => {
    const mean = r.means[g];
    for (let i = 0, at = 0, k = to; i < rows; i++) {
      for (let j = 0; j < columns; j++) out[k++] = factors ? (data[at++] - mean[j]) * factors[j] : data[at++] - mean[j];
    }
    to += data.length;
  });
  return dense(r.rows, columns, out);
}

/** The sum of the squares in each column of R, before any factors. */
export function columnSquares({ columns, groups, means }: Centred): Float64Array {
  return groups.reduce<Float64Array>(
    (totals, group, g) => addSquares(group, means[g], totals),
    new Float64Array(columns),
  );
}

/** The variance of each column in group g, before any factors. */
export function groupVariances({ groups, means, squares }: Centred, g: number): Float64Array {
  const { rows, columns } = groups[g];
  const variances = squares ? squares[g].slice() : addSquares(groups[g], means[g], new Float64Array(columns));
  for (let j = 0; j < columns; j++) variances[j] /= rows - 1;
  return variances;
}
