import type { Procedure } from "../../procedure.js";

export const bootstrapProcedures: Procedure[] = [];
