export { Random } from "../numerics/random.js";
export {
  autoregressiveCovariance,
  compoundSymmetryCovariance,
  type CovarianceModel,
  diagonalCovariance,
  identityCovariance,
  matrixCovariance,
} from "./covariances.js";
export { independentComponents, multivariateNormal, multivariateT, type Population } from "./generators.js";
export { mergeSimulations } from "./merge.js";
export { type PoolOptions, simulateInParallel } from "./pool.js";
export { type CurvePoint, type CurveStudy, powerCurve } from "./power-curve.js";
export type { SimulationResult } from "./result.js";
export { replicate, simulate } from "./simulate.js";
export type { Outcome, Replication, Study } from "./study.js";
export type { Coverage, TestRate } from "./tally.js";
