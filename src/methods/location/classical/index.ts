export { factorialAnovaTest, type FactorialAnovaOptions } from "./factorial.js";
export { anovaTest, brownForsytheTest, welchAnovaTest, type AnovaResult } from "./one-way.js";
export { pooledTTest, welchTest, type TTestOptions, type TTestResult } from "./t-tests.js";
