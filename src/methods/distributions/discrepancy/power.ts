import { asVector, type VectorLike } from "../../../inference/input.js";
import {
  numeric,
  readOptions,
  required,
  requireNumber,
  structure,
  type OptionsOf,
} from "../../../inference/options.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";

export const mmdPowerOptions = {
  squaredMmd: required(numeric(undefined, { min: 0 }, "The squared MMD between the two populations.")),
  witnessVariances: required(
    structure<VectorLike>("two variances", "Those of the witness E K(z, X) − E K(z, Y), for z from each population."),
  ),
  criticalValue: numeric(0, {}, "The test's threshold for T. The paper's theorem has 0."),
};

export type MmdPowerOptions = OptionsOf<typeof mmdPowerOptions>;

const ONLY_A_LIMIT =
  "Without a criticalValue this is a limit that ignores the level and never falls below one half. Do not plan a study with it.";

/**
 * The large-sample power of the MMD test against a fixed alternative: Theorem 3.3(c) of Zhang and Smaga (2022).
 *
 * @example mmdPower(20, 30, { squaredMmd: 0.05, witnessVariances: [0.01, 0.02], criticalValue: 0.3 }).power
 */
export function mmdPower(n1: number, n2: number, options: MmdPowerOptions): { power: number; warnings: string[] } {
  requireNumber(n1, "n1", { integer: true, min: 2 });
  requireNumber(n2, "n2", { integer: true, min: 2 });
  const { squaredMmd, witnessVariances, criticalValue } = readOptions(options, mmdPowerOptions);
  const variances = asVector(witnessVariances, "witnessVariances");
  const sd = 2 * Math.sqrt(variances[0] / n1 + variances[1] / n2);
  if (variances.length !== 2 || Math.min(...variances) < 0 || sd === 0) {
    throw new TwosampleError("witnessVariances must be two variances, neither negative and not both 0.");
  }
  const power = normal.cdf((squaredMmd - criticalValue * (1 / n1 + 1 / n2)) / sd);
  return { power, warnings: criticalValue === 0 ? [ONLY_A_LIMIT] : [] };
}
