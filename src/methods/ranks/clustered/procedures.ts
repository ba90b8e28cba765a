import type { Procedure } from "../../procedure.js";

export const clusteredProcedures: Procedure[] = [];
