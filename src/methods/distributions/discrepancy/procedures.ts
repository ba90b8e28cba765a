import type { Procedure } from "../../procedure.js";

export const discrepancyProcedures: Procedure[] = [];
