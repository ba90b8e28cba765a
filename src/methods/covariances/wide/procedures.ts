import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { caiLiuXiaCovarianceTest } from "./cai-liu-xia.js";
import { eigenSplitCalibration, eigenSplitCalibrationOptions } from "./eigen-split/calibration.js";
import { eigenSplitOptions } from "./eigen-split/options.js";
import { eigenSplitCovarianceTest } from "./eigen-split/test.js";
import { heChenCovarianceTest, heChenOptions } from "./he-chen.js";
import { liChenCovarianceTest } from "./li-chen.js";
import { srivastavaYanagiharaOptions, srivastavaYanagiharaTest } from "./srivastava-yanagihara.js";
import { zhengCovarianceTest } from "./zheng.js";

const comparator: Pick<Procedure, "role" | "layout" | "arguments" | "options" | "invariances" | "example"> = {
  role: "comparator",
  layout: "groups",
  arguments: { x: "matrix", y: "matrix" },
  options: {},
  invariances: ["row-order", "swap", "shift", "scale"],
  example: (random) => normalMatrices(random, 50, 40, 45),
};

export const wideCovarianceProcedures: Procedure[] = proceduresOf("19-wide-covariances", "covariances", [
  {
    ...comparator,
    name: "eigenSplitCovarianceTest",
    run: eigenSplitCovarianceTest,
    summary: "Compares the eigenvalues of two covariance matrices when there are far more variables than rows.",
    role: "proposed",
    options: eigenSplitOptions,
    // The splits follow the order of the rows, and epsilon has units.
    invariances: ["shift"],
    example: (random) => [...normalMatrices(random, 200, 36, 44), { bandwidthFactor: 1 }],
  },
  {
    name: "eigenSplitCalibration",
    run: eigenSplitCalibration,
    summary: "Simulates the eigenvalue test on normal data of a given shape, to set its threshold.",
    role: "proposed",
    layout: "none",
    arguments: { n1: "number", n2: "number", p: "number" },
    options: eigenSplitCalibrationOptions,
    example: () => [30, 30, 1000, { bandwidthFactor: 1, resamples: 10 }],
  },
  {
    ...comparator,
    name: "liChenCovarianceTest",
    run: liChenCovarianceTest,
    summary: "Tests equal covariance matrices of many variables, by the sum of the squared differences of the entries.",
  },
  {
    ...comparator,
    name: "caiLiuXiaCovarianceTest",
    run: caiLiuXiaCovarianceTest,
    summary: "Tests equal covariance matrices of many variables, by the largest standardised difference of an entry.",
  },
  {
    ...comparator,
    name: "srivastavaYanagiharaTest",
    run: srivastavaYanagiharaTest,
    summary: "Compares how widely the eigenvalues of two covariance matrices spread, for wide normal data.",
    options: srivastavaYanagiharaOptions,
    example: (random) => [...normalMatrices(random, 50, 40, 45), { correction: true }],
  },
  {
    ...comparator,
    name: "heChenCovarianceTest",
    run: heChenCovarianceTest,
    summary: "Tests equal covariances between nearby variables, one diagonal at a time, for variables with an order.",
    options: heChenOptions,
  },
  {
    ...comparator,
    name: "zhengCovarianceTest",
    run: zhengCovarianceTest,
    summary: "Tests equal covariance matrices by the sum of squared differences, with a bonus if one stands out.",
    invariances: ["row-order", "swap", "shift"],
  },
]);
