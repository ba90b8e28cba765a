import type { Procedure } from "../../procedure.js";

export const repeatedMeasuresProcedures: Procedure[] = [];
