import { clamp } from "../../../numerics/summary.js";
import type { ModelTraces } from "./model.js";

/** Every choice of the sphericity ε, within [1/b, 1]. One error degree of freedom leaves the estimates null. */
export interface Sphericities {
  dualAdjusted: number | null;
  dual: number | null;
  greenhouseGeisser: number | null;
  huynhFeldt: number | null;
  huynhFeldtLecoutre: number | null;
  uncorrected: number;
  lowerBound: number;
}

/** Chi et al. (2012), sections 2.1 and 3.2. `groupCount` is the G of the two Huynh-Feldt formulas. */
export function sphericities(traces: ModelTraces, groupCount: number): Sphericities {
  const { subjects, errorDf, dimension, trace, traceOfSquare } = traces;
  const spread = (trace * trace) / traceOfSquare;
  const ratio = (above: number, below: number): number =>
    below > spread ? (above * spread - 2) / (dimension * (below - spread)) : Infinity;
  const bounded = (value: number): number | null => (errorDf < 2 ? null : clamp(value, 1 / dimension, 1));

  const dual = ratio(errorDf + 1, errorDf);
  const inverseDf = errorDf - 1 + (errorDf * (errorDf - 1)) / 2;
  const shrinkage = ((inverseDf - 2) * (inverseDf - 4)) / inverseDf ** 2;
  const withinGroups = subjects - groupCount;
  return {
    // The estimate is shrunk before it is bounded; the other order would be a more conservative test.
    dualAdjusted: bounded(shrinkage > 0 ? shrinkage * dual : 0),
    dual: bounded(dual),
    greenhouseGeisser: bounded(spread / dimension),
    huynhFeldt: bounded(ratio(subjects, withinGroups)),
    huynhFeldtLecoutre: bounded(ratio(withinGroups + 1, withinGroups)),
    uncorrected: 1,
    lowerBound: 1 / dimension,
  };
}
