import type { OptionSet } from "../inference/options.js";
import type { Random } from "../numerics/random.js";

/** What a procedure asks of the data; each is a folder of `methods`. */
export type Question =
  | "ranks"
  | "location"
  | "mean-vectors"
  | "change-points"
  | "missing-data"
  | "distributions"
  | "covariances"
  | "regression"
  | "splitting";

/** The shape of a positional argument. */
export type ArgumentKind =
  /** One number per observation. */
  | "vector"
  /** One row per observation. */
  | "matrix"
  /** One vector per group. */
  | "vectors"
  /** One matrix per group. */
  | "matrices"
  /** One row per cluster; the rows may differ in length. */
  | "clusters"
  /** One label per observation. */
  | "labels"
  /** `{ x, y }`: a matrix of predictors and a vector of responses. */
  | "regression"
  /** A setting, not observations. */
  | "number"
  /** Settings or summaries as a list or a matrix, such as eigenvalues or p-values. */
  | "numbers"
  | "function";

/** How the arguments that hold observations belong together. */
export type Layout =
  /** Each is an independent sample, or a list of them. */
  | "groups"
  /** They describe the same observations, row for row, as predictors and a response do. */
  | "same-rows"
  /** The procedure takes no observations. */
  | "none";

/** A change to all the observations that leaves the p-value of the example as it is. */
export type Invariance =
  /** Reordering the observations within each group. */
  | "row-order"
  /** Exchanging the first two arguments, or reversing a list of groups. */
  | "swap"
  /** Adding one constant to every value. */
  | "shift"
  /** Multiplying every value by one positive constant. */
  | "scale"
  /** Any increasing function of the values. */
  | "monotone";

/** What the reference, the command line and the property tests know about a procedure. */
export interface Procedure {
  /** The name under which it is exported. */
  name: string;
  run: (...args: never[]) => unknown;
  /** One plain sentence. */
  summary: string;
  question: Question;
  /** The paper's number, such as "01". */
  paper: string;
  /** The notebook that teaches it, without `.ipynb`. */
  notebook: string;
  /** Whether the paper proposes it, compares against it, or only needs it. */
  role: "proposed" | "comparator" | "tool";
  layout: Layout;
  /** The positional arguments in order; the options come after them. */
  arguments: Record<string, ArgumentKind>;
  /** Whether the second sample may be null, for the one-sample problem. */
  takesOneSample?: boolean;
  options: OptionSet;
  invariances?: Invariance[];
  /** The arguments of a small, quick call. For a test, data drawn under its null hypothesis. */
  example(random: Random): unknown[];
}

/** Fills in the fields that the procedures of one notebook share. */
export function proceduresOf(
  notebook: string,
  question: Question,
  entries: (Omit<Procedure, "notebook" | "paper" | "question"> & { question?: Question })[],
): Procedure[] {
  return entries.map((entry) => ({ question, ...entry, paper: notebook.slice(0, 2), notebook }));
}
