import type { Procedure } from "../../procedure.js";

export const monotoneMeanProcedures: Procedure[] = [];
