import type { Procedure } from "../../procedure.js";

export const wideCovarianceProcedures: Procedure[] = [];
