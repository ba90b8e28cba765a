import { adjustScore, type AdjustedScore } from "../c-alpha.js";
import { correlationScore, proportionScore, type LitterTable } from "./likelihood.js";

/** The beta-binomial score for the proportion, adjusted for the correlation, with expected information (4.2.2). */
export function adjustedProportionScore(table: LitterTable, proportion: number, theta: number): AdjustedScore {
  const { largest, sizesAbove } = table;
  const tested = proportionScore(table, proportion, theta);
  if (largest === 1) return { score: tested, information: table.totalSize / (proportion * (1 - proportion)) };

  const [yes, no, all] = [proportion, 1 - proportion, 1].map((share) => runningSums(share, theta, largest));
  let [testedInformation, crossInformation, nuisanceInformation] = [0, 0, 0];
  for (let size = 1; size <= largest; size++) {
    const litters = sizesAbove[size - 1] - (size < largest ? sizesAbove[size] : 0);
    if (litters === 0) continue;
    for (let y = 0; y <= size; y++) {
      const weight = litters * Math.exp(yes.log[y] + no.log[size - y] - all.log[size]);
      const byProportion = yes.byShare[y] - no.byShare[size - y];
      const byTheta = yes.byTheta[y] + no.byTheta[size - y] - all.byTheta[size];
      testedInformation += weight * byProportion * byProportion;
      crossInformation += weight * byProportion * byTheta;
      nuisanceInformation += weight * byTheta * byTheta;
    }
  }
  const nuisance = correlationScore(table, proportion, theta);
  return adjustScore({ tested, nuisance, testedInformation, crossInformation, nuisanceInformation });
}

/** For each k, the logarithm of one product of k factors in equation 4.2, divided by k!, and its two derivatives. */
function runningSums(share: number, theta: number, largest: number): Record<"log" | "byShare" | "byTheta", number[]> {
  const [log, byShare, byTheta] = [[0], [0], [0]];
  for (let r = 0; r < largest; r++) {
    const factor = (1 - theta) * share + r * theta;
    log.push(log[r] + Math.log(factor / (r + 1)));
    byShare.push(byShare[r] + (1 - theta) / factor);
    byTheta.push(byTheta[r] + (r - share) / factor);
  }
  return { log, byShare, byTheta };
}
