import type { Procedure } from "../procedure.js";

export const splittingProcedures: Procedure[] = [];
