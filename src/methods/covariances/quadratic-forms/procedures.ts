import type { Procedure } from "../../procedure.js";

export const quadraticFormProcedures: Procedure[] = [];
