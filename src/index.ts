export type { Alternative, Interval } from "./inference/alternative.js";
export type { LabelsLike, MatrixLike, VectorLike } from "./inference/input.js";
export type { TestResult } from "./inference/result.js";
export * from "./numerics/distributions/index.js";
export { TwosampleError } from "./numerics/error.js";
export * from "./inference/describe.js";
export { columnMeans, covariance, gram, squaredDistances, symmetricEigen } from "./inference/matrices.js";
export * from "./simulation/index.js";
export { listDatasets, loadDataset, type Dataset, type DatasetEntry } from "./tables/datasets.js";

export type { Procedure } from "./methods/procedure.js";
export { procedures } from "./methods/registry.js";
export * from "./methods/ranks/mann-whitney/index.js";
