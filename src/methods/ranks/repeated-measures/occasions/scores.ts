import { asVector, type VectorLike } from "../../../../inference/input.js";
import { choice, either, flag, requireNumber, structure, type SettingsOf } from "../../../../inference/options.js";
import { gamma, normal } from "../../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { mean, squaredDeviations } from "../../../../numerics/summary.js";

export const scoreOptions = {
  scores: either(
    choice(["linear", "quadratic", "normal", "sign", "gamma"], "How the weight of an occasion falls with time."),
    structure<VectorLike>("one number per occasion", "Or the weights themselves."),
  ),
  normalize: flag(false, "Centre the scores and give them unit length, which compares early occasions with late ones."),
};

/** The weights of k occasions (section 2.3). */
export function occasionScores(k: number, { scores, normalize }: SettingsOf<typeof scoreOptions>): number[] {
  const values =
    typeof scores === "string"
      ? Array.from({ length: k }, (_, j) => namedScore(scores, j + 1, k))
      : perOccasion(scores, k, "scores");
  if (!normalize) return values;
  const [centre, length] = [mean(values), Math.sqrt(squaredDeviations(values))];
  if (length === 0) {
    throw new TwosampleError(
      "scores cannot be centred, as they are all equal. Give two or more occasions that differ.",
    );
  }
  return values.map((value) => (value - centre) / length);
}

/** Each occasion's known chance of being observed, from one number or a list of them. */
export function observationRates(given: number | VectorLike, k: number, name: string): number[] {
  const rates = typeof given === "number" ? new Array<number>(k).fill(given) : perOccasion(given, k, name);
  return rates.map((rate) => requireNumber(rate, name, { min: 0, max: 1 }));
}

function namedScore(name: "linear" | "quadratic" | "normal" | "sign" | "gamma", j: number, k: number): number {
  const u = j / (k + 1);
  switch (name) {
    case "linear":
      return k + 1 - j;
    case "quadratic":
      return 1 - u * u;
    case "normal":
      return normal.upperQuantile(u);
    case "sign":
      return Math.sign(k + 1 - 2 * j);
    case "gamma":
      return gamma.upperQuantile(u, 1 / 5);
  }
}

function perOccasion(given: VectorLike, k: number, name: string): number[] {
  const values = Array.from(asVector(given, name));
  if (values.length === k) return values;
  throw new TwosampleError(`${name} has length ${values.length}, but there are ${k} occasions. Give one per column.`);
}
