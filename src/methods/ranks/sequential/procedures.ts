import type { Procedure } from "../../procedure.js";

export const groupSequentialProcedures: Procedure[] = [];
