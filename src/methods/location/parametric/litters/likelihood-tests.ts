import { clamp, sum } from "../../../../numerics/summary.js";
import { cAlphaRoot } from "../c-alpha.js";
import { limitWarning } from "../dispersion.js";
import { signedRoot, type Outcome } from "../outcome.js";
import { highestPeak } from "../profile.js";
import { adjustedProportionScore } from "./information.js";
import { correlationAt, EDGE, fitLitters, proportionProfile, tabulateLitters } from "./likelihood.js";
import type { LitterDetails, Litters } from "./litters.js";

/** The likelihood ratio test or the score test of sections 4.2.1 and 4.2.2. */
export function likelihoodTest(
  groups: Litters[],
  { method, underdispersion }: { method: string; underdispersion: boolean },
): Outcome<LitterDetails> {
  const tables = groups.map(tabulateLitters);
  const fits = tables.map((table) => fitLitters(table, underdispersion));
  const proportions = fits.map(({ proportion }) => proportion);
  const profiles = tables.map((table) => proportionProfile(table, underdispersion));
  const ends = proportions.map((proportion) => clamp(proportion, EDGE, 1 - EDGE));
  const nullProportion = highestPeak(profiles, ends);
  const nullFits = tables.map((table) => correlationAt(table, nullProportion, underdispersion));
  const nullDispersions = nullFits.map(({ value }) => value);
  const warnings = groups.flatMap(({ name }, g) => limitWarning(nullFits[g], `${name} under the null hypothesis`));

  if (method === "score") {
    const root = cAlphaRoot(
      tables.map((table, g) => adjustedProportionScore(table, nullProportion, nullDispersions[g])),
    );
    return { root, details: { nullProportion, nullDispersions }, warnings };
  }
  const statistic = 2 * sum(fits.map(({ height }, g) => height - profiles[g].height(nullProportion)));
  const dispersions = fits.map(({ correlation }) => correlation.value);
  return {
    root: signedRoot(statistic, proportions[0] - proportions[1]),
    details: { nullProportion, nullDispersions, proportions, dispersions },
    warnings: [...groups.flatMap(({ name }, g) => limitWarning(fits[g].correlation, name)), ...warnings],
  };
}
