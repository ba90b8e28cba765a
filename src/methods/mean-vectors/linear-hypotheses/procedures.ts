import type { Procedure } from "../../procedure.js";

export const linearHypothesisProcedures: Procedure[] = [];
