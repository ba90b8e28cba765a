import type { Procedure } from "../../procedure.js";
import { classicalProcedures } from "../classical/procedures.js";

export const bootstrapProcedures: Procedure[] = [...classicalProcedures];
