import type { Procedure } from "../../procedure.js";

export const pseudoMedianProcedures: Procedure[] = [];
