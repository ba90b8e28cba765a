import type { Procedure } from "../../procedure.js";

export const multipleComparisonProcedures: Procedure[] = [];
