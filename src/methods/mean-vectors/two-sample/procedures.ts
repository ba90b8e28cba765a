import type { Procedure } from "../../procedure.js";

export const meanVectorProcedures: Procedure[] = [];
