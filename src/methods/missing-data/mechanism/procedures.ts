import type { Procedure } from "../../procedure.js";

export const missingMechanismProcedures: Procedure[] = [];
