/** What one group says about the tested parameter, once its nuisance parameter is allowed for. */
export interface AdjustedScore {
  score: number;
  information: number;
}

/** One group's two scores and their expected information, at the null estimates. */
export interface Scores {
  tested: number;
  nuisance: number;
  testedInformation: number;
  crossInformation: number;
  nuisanceInformation: number;
}

/** The residual of the tested score after regression on the nuisance score, and its variance. */
export function adjustScore(scores: Scores): AdjustedScore {
  const slope = scores.crossInformation / scores.nuisanceInformation;
  return {
    score: scores.tested - slope * scores.nuisance,
    information: scores.testedInformation - slope * scores.crossInformation,
  };
}

/**
 * The signed root of Neyman's C(α) statistic S² / (D − AB⁻¹A′). Each nuisance parameter belongs to one group, so the
 * matrices reduce to a comparison of the two groups' scoring steps away from the common value.
 */
export function cAlphaRoot([x, y]: AdjustedScore[]): number {
  return (x.score / x.information - y.score / y.information) / Math.sqrt(1 / x.information + 1 / y.information);
}
