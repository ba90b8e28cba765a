import type { Procedure } from "../../procedure.js";

export const signProcedures: Procedure[] = [];
