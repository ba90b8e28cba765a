// Linear algebra on `Dense`. Only a function named "in place" changes its arguments, and results are the caller's to keep.
export * from "./arithmetic.js";
export * from "./arrange.js";
export * from "./block-sums.js";
export { divideRowsInPlace } from "./borrowed.js";
export * from "./centred.js";
export * from "./centred-products.js";
export { allocate, MAX_ENTRIES } from "./checks.js";
export * from "./cholesky.js";
export * from "./cube.js";
export * from "./cumulative-squares.js";
export * from "./distances.js";
export * from "./eigen.js";
export * from "./moments.js";
export { combineRows, crossProduct, gram, multiply, multiplyVector } from "./product.js";
export { quadraticForm, sandwich, subtractProductInPlace } from "./product.js";
export * from "./qr.js";
export * from "./spectral.js";
export { solveLower, solveLowerTransposed } from "./triangular.js";
