import type { Procedure } from "../procedure.js";

export const changePointProcedures: Procedure[] = [];
