import { changePointProcedures } from "./change-points/procedures.js";
import { quadraticFormProcedures } from "./covariances/quadratic-forms/procedures.js";
import { wideCovarianceProcedures } from "./covariances/wide/procedures.js";
import { discrepancyProcedures } from "./distributions/discrepancy/procedures.js";
import { empiricalLikelihoodProcedures } from "./distributions/empirical-likelihood/procedures.js";
import { bootstrapProcedures } from "./location/bootstrap/procedures.js";
import { parametricProcedures } from "./location/parametric/procedures.js";
import { pseudoMedianProcedures } from "./location/pseudo-median/procedures.js";
import { linearHypothesisProcedures } from "./mean-vectors/linear-hypotheses/procedures.js";
import { multipleComparisonProcedures } from "./mean-vectors/multiple-comparisons/procedures.js";
import { repeatedMeasuresProcedures } from "./mean-vectors/repeated-measures/procedures.js";
import { signProcedures } from "./mean-vectors/signs/procedures.js";
import { meanVectorProcedures } from "./mean-vectors/two-sample/procedures.js";
import { monotoneMeanProcedures } from "./missing-data/means/procedures.js";
import { missingMechanismProcedures } from "./missing-data/mechanism/procedures.js";
import type { Procedure } from "./procedure.js";
import { clusteredProcedures } from "./ranks/clustered/procedures.js";
import { mannWhitneyProcedures } from "./ranks/mann-whitney/procedures.js";
import { repeatedRanksProcedures } from "./ranks/repeated-measures/procedures.js";
import { groupSequentialProcedures } from "./ranks/sequential/procedures.js";
import { homogeneityProcedures } from "./regression/homogeneity/procedures.js";
import { splitLikelihoodProcedures } from "./regression/split-likelihood/procedures.js";
import { splittingProcedures } from "./splitting/procedures.js";

/** Every procedure of the library, in the order of the papers. */
export const procedures: readonly Procedure[] = [
  mannWhitneyProcedures,
  groupSequentialProcedures,
  clusteredProcedures,
  pseudoMedianProcedures,
  bootstrapProcedures,
  parametricProcedures,
  repeatedRanksProcedures,
  quadraticFormProcedures,
  multipleComparisonProcedures,
  repeatedMeasuresProcedures,
  meanVectorProcedures,
  linearHypothesisProcedures,
  changePointProcedures,
  signProcedures,
  monotoneMeanProcedures,
  missingMechanismProcedures,
  empiricalLikelihoodProcedures,
  discrepancyProcedures,
  wideCovarianceProcedures,
  splitLikelihoodProcedures,
  homogeneityProcedures,
  splittingProcedures,
].flat();
