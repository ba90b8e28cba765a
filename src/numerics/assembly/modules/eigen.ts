export { tridiagonalEigenvalues } from "../eigenvalues";
export { diagonalize } from "../ql";
export { accumulateReflections, tridiagonalize } from "../tridiagonal";
