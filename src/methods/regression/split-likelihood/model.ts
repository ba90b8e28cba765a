import type { Dense } from "../../../numerics/dense.js";

/** One thing for each of the three models: each group's own, and the joint one. */
export interface Three<Value> {
  first: Value;
  second: Value;
  joint: Value;
}

export function mapThree<From, To>(
  three: Three<From>,
  change: (value: From, name: keyof Three<From>) => To,
): Three<To> {
  return {
    first: change(three.first, "first"),
    second: change(three.second, "second"),
    joint: change(three.joint, "joint"),
  };
}

export interface Penalty {
  lambda: number | "cv";
  folds: number;
}

export type WeightRule = "plug-in" | "sample" | "nethet";

/** A maximum likelihood fit. Minus twice its log likelihood is n·logVariance, up to terms that cancel. */
export interface Fit {
  logVariance: number;
}

/** A fit, and the parameters whose scores are wanted. */
export interface Scores<Fitted> {
  fit: Fitted;
  parameters: number[];
}

/** What the split test needs of a family of models. Parameters are numbered; a `Member` is how a user names one. */
export interface Model<Fitted extends Fit, Member> {
  /** "regression" or "network". */
  name: string;
  /** How many parameters every model has beside the numbered ones. */
  unnumbered: number;
  allParameters(): number[];
  /** The ascending parameters of a user's active set. */
  read(set: unknown, name: string): number[];
  show(parameters: number[]): Member[];
  /** The ascending parameters that an ℓ₁ penalty keeps (2.4). */
  screen(rows: Dense, penalty: Penalty, maxActive: number | undefined): number[];
  /** Undefined if the likelihood has no maximum. */
  fit(rows: Dense, parameters: number[]): Fitted | undefined;
  /** The products of two models' scores over one group's rows, whose own fit is `own` (section 2.4). */
  scoreProducts(rows: Dense, own: Fitted, a: Scores<Fitted>, b: Scores<Fitted>, rule: WeightRule): Dense;
  /** The symmetric Kullback-Leibler divergence between the groups' penalised fits (Appendix C). */
  divergence(first: Dense, second: Dense, penalty: Penalty): number;
  /** Roughly how many operations one penalised fit to so many rows takes. */
  screeningCost(rows: number): number;
}

/** The `count` items of the largest size, in their given order. */
export function keepLargest<Item>(items: Item[], count: number, size: (item: Item) => number): Item[] {
  const kept = new Set([...items].sort((a, b) => size(b) - size(a)).slice(0, count));
  return items.filter((item) => kept.has(item));
}
