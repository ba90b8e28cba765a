import type { Procedure } from "./procedure.js";
import { mannWhitneyProcedures } from "./ranks/mann-whitney/procedures.js";

/** Every procedure of the library, in the order of the papers. */
export const procedures: readonly Procedure[] = [mannWhitneyProcedures].flat();
