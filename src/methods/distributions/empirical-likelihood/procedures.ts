import type { Procedure } from "../../procedure.js";

export const empiricalLikelihoodProcedures: Procedure[] = [];
