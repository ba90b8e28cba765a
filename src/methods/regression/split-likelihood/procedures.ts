import type { Procedure } from "../../procedure.js";

export const splitLikelihoodProcedures: Procedure[] = [];
