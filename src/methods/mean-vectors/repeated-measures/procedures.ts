import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { ahmadWernerBrunnerTest } from "./ahmad-werner-brunner.js";
import { exactCdfOptions, unirepExactCdf } from "./exact.js";
import { srivastavaFujikoshiOptions, srivastavaFujikoshiTest } from "./srivastava-fujikoshi.js";
import { unirepOptions, unirepTest } from "./unirep.js";
import { withinOptions } from "./within.js";

const flatProfile: Pick<Procedure, "role" | "layout" | "arguments" | "invariances" | "example"> = {
  role: "comparator",
  layout: "same-rows",
  arguments: { y: "matrix" },
  invariances: ["row-order", "shift", "scale"],
  example: (random) => [...normalMatrices(random, 64, 20), { withinContrast: "profile" }],
};

export const repeatedMeasuresProcedures: Procedure[] = proceduresOf("10-wide-repeated-measures", "mean-vectors", [
  {
    ...flatProfile,
    name: "unirepTest",
    run: unirepTest,
    summary: "An F test of groups, covariates or time in repeated measures, even with more outcomes than subjects.",
    role: "proposed",
    options: unirepOptions,
  },
  {
    name: "unirepExactCdf",
    run: unirepExactCdf,
    summary: "The exact distribution of the repeated-measures F statistic, from the eigenvalues of the covariance.",
    role: "proposed",
    layout: "none",
    arguments: { f: "number" },
    options: exactCdfOptions,
    example: () => [2.5, { eigenvalues: [1, 4, 9], hypothesisDf: 2, errorDf: 5 }],
  },
  {
    ...flatProfile,
    name: "srivastavaFujikoshiTest",
    run: srivastavaFujikoshiTest,
    summary: "A large-sample test of a linear hypothesis about many outcomes, by the traces of its sums of squares.",
    options: srivastavaFujikoshiOptions,
  },
  {
    ...flatProfile,
    name: "ahmadWernerBrunnerTest",
    run: ahmadWernerBrunnerTest,
    summary: "A chi-squared test that one sample of many repeated measures has mean zero, or a flat profile.",
    options: withinOptions,
  },
]);
