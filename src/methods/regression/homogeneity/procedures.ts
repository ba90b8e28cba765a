import type { Procedure } from "../../procedure.js";

export const homogeneityProcedures: Procedure[] = [];
