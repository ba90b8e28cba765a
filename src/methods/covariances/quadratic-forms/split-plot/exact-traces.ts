// The thesis's U-statistics in closed form. They sum over all choices of distinct subjects, and inclusion and
// exclusion turns such sums into a few sums over the whole Gram matrix.
import { requireWithinLimit } from "../../../../inference/limits.js";
import { row, type Dense } from "../../../../numerics/dense.js";
import * as linear from "../../../../numerics/linear/index.js";
import { sum } from "../../../../numerics/summary.js";

/** The most subjects in one Gram matrix. */
const MAX_SUBJECTS = 5000;

/** Estimates of tr((T·V)ᵏ). */
export interface Traces {
  trace1: number;
  trace2: number;
  trace3?: number;
  trace4?: number;
}

/** K, the inner products through T of all centred subjects, each weighted by √(N/nᵢ). */
export interface SubjectGram {
  gram: Dense;
  sizes: number[];
  /** Each group's first row in K. */
  starts: number[];
}

export function limitedGram(rows: Dense): Dense {
  const instead = "With this many, meanQuadraticFormTest tests the same hypotheses.";
  requireWithinLimit(rows.rows, MAX_SUBJECTS, "Subjects in the Gram matrix", instead);
  return linear.gram(rows);
}

/** `residuals` have passed through the within-subject projector, and `wholePlot` is the one between groups. */
export function subjectGram(residuals: readonly Dense[], wholePlot: Dense): SubjectGram {
  const sizes = residuals.map(({ rows }) => rows);
  const starts = sizes.map((_, g) => sum(sizes.slice(0, g)));
  const subjects = { gram: limitedGram(linear.stackRows(residuals)), sizes, starts };
  const total = subjects.gram.rows;
  scaleBlocks(subjects, (i, r) => (wholePlot.data[i * sizes.length + r] * total) / Math.sqrt(sizes[i] * sizes[r]));
  return subjects;
}

/** The first two traces and, if asked, the third: C₅ of Article 1, equation 18. */
export function exactTraces(subjects: SubjectGram, withThird: boolean): Traces {
  const { gram, sizes, starts } = subjects;
  const ownBlock = (matrix: Dense, g: number): Dense => linear.block(matrix, starts[g], starts[g], sizes[g], sizes[g]);
  const own = sizes.map((_, g) => ownBlock(gram, g));
  const across = linear.copy(gram);
  scaleBlocks({ ...subjects, gram: across }, (i, r) => (i === r ? 0 : 1 / Math.sqrt((sizes[i] - 1) * (sizes[r] - 1))));

  const trace1 = sum(own.map(firstTrace));
  const trace2 = sum(own.map((block) => productTrace(block, block))) + linear.sumOfSquares(across.data);
  if (!withThird) return { trace1, trace2 };
  let trace3 = sum(own.map(thirdTrace));
  if (sizes.length > 1) {
    // Paths that leave a group and return to it, and then paths through three different groups.
    const twoSteps = linear.gram(across);
    own.forEach((block, g) => (trace3 += 3 * (sizes[g] - 1) * productTrace(block, ownBlock(twoSteps, g))));
    trace3 += linear.dot(twoSteps.data, across.data);
  }
  return { trace1, trace2, trace3 };
}

/** Unbiased for tr Σ, from the Gram matrix of a centred group. */
export function firstTrace(gram: Dense): number {
  return linear.trace(gram) / (gram.rows - 1);
}

/** Unbiased for tr(AΣBΣ), from the matrices XAXᵀ and XBXᵀ of a centred group X with at least four rows. */
export function productTrace(first: Dense, second: Dense): number {
  const n = first.rows;
  const products = (n - 1) * (n - 2) * linear.dot(first.data, second.data);
  const diagonals = n * (n - 1) * linear.dot(linear.diagonal(first), linear.diagonal(second));
  return (products + linear.trace(first) * linear.trace(second) - diagonals) / falling(n, 4);
}

/** Unbiased for tr Σ³, from the Gram matrix of at least six rows: the mean over all cycles of three differences. */
export function thirdTrace(gram: Dense): number {
  const n = gram.rows;
  const edges = linear.copy(gram);
  const [sums, squares] = [new Float64Array(n), new Float64Array(n)];
  let cubes = 0;
  for (let j = 0; j < n; j++) {
    const values = row(edges, j);
    values[j] = 0;
    for (let k = 0; k < n; k++) {
      sums[j] += values[k];
      squares[j] += values[k] * values[k];
      cubes += values[k] * values[k] * values[k];
    }
  }
  const [total, totalSquares] = [sum(sums), sum(squares)];
  // Each name is the shape that the edges make on distinct subjects.
  const triangles = linear.dot(linear.gram(edges).data, edges.data);
  const wedges = linear.sumOfSquares(sums) - totalSquares;
  const doubledWedges = linear.dot(squares, sums) - cubes;
  const paths = linear.quadraticForm(edges, sums) - 2 * doubledWedges - cubes - triangles;
  const stars = sum(sums.map((value) => value ** 3)) - 3 * doubledWedges - cubes;
  const wedgeAndEdge = total * wedges - 4 * paths - 2 * stars - 4 * doubledWedges - 2 * triangles;
  const doubledAndEdge = total * totalSquares - 4 * doubledWedges - 2 * cubes;
  const twoEdges = total * total - 4 * wedges - 2 * totalSquares;
  const threeEdges = total * twoEdges - 8 * wedgeAndEdge - 4 * doubledAndEdge - 8 * paths;
  return (
    triangles / falling(n, 3) -
    (3 * paths) / falling(n, 4) +
    (3 * wedgeAndEdge) / falling(n, 5) -
    threeEdges / falling(n, 6)
  );
}

/** n·(n − 1)···(n − k + 1). */
export function falling(n: number, k: number): number {
  return k === 0 ? 1 : n * falling(n - 1, k - 1);
}

function scaleBlocks({ gram, sizes, starts }: SubjectGram, factor: (i: number, r: number) => number): void {
  sizes.forEach((height, i) => {
    sizes.forEach((width, r) => {
      const value = factor(i, r);
      for (let j = starts[i]; j < starts[i] + height; j++) {
        for (let k = 0, at = j * gram.columns + starts[r]; k < width; k++) gram.data[at + k] *= value;
      }
    });
  });
}
