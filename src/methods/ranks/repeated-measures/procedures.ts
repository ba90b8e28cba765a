import type { Procedure } from "../../procedure.js";

export const repeatedRanksProcedures: Procedure[] = [];
