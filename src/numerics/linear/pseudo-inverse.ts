import { SingularValueDecomposition } from "ml-matrix";
import { dense, fromRows, toRows, type Dense } from "../dense.js";
import { scale, scaleColumns } from "./arithmetic.js";
import { binaryScale } from "./checks.js";
import { symmetricEigen } from "./eigen.js";
import { gram } from "./product.js";
import { countPositive, RANK_TOLERANCE, spectralFunction } from "./spectral.js";

/** A Moore-Penrose inverse, and the rank that it took the matrix to have. */
export interface PseudoInverse {
  inverse: Dense;
  rank: number;
}

/** For a symmetric matrix. Eigenvalues up to `tolerance` times the largest in size count as zero. */
export function symmetricPseudoInverse(a: Dense, tolerance: number = RANK_TOLERANCE): PseudoInverse {
  const eigen = symmetricEigen(a);
  const cut = tolerance * Math.max(eigen.values[0], -eigen.values[a.rows - 1]);
  return {
    inverse: spectralFunction(eigen, (value) => (Math.abs(value) > cut ? 1 / value : 0)),
    rank: eigen.values.reduce((count, value) => count + Number(Math.abs(value) > cut), 0),
  };
}

/** For any shape, and far slower. Singular values up to `tolerance` times the largest count as zero. */
export function pseudoInverse(a: Dense, tolerance: number = RANK_TOLERANCE): PseudoInverse {
  if (a.data.length === 0) return { inverse: dense(a.columns, a.rows), rank: 0 };
  const unit = binaryScale(a.data, "The matrix to invert");
  const svd = new SingularValueDecomposition(toRows(scale(a, 1 / unit)), { autoTranspose: true });
  const rank = countPositive(svd.diagonal, tolerance);
  const reciprocals = svd.diagonal.map((value, j) => (j < rank ? 1 / (value * unit) : 0));
  const right = scaleColumns(fromRows(svd.rightSingularVectors.to2DArray()), reciprocals);
  return { inverse: gram(right, fromRows(svd.leftSingularVectors.to2DArray())), rank };
}
