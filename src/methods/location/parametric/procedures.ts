import type { Procedure } from "../../procedure.js";

export const parametricProcedures: Procedure[] = [];
