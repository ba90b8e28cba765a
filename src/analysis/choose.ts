import { asLabels, asList, type LabelsLike, type MatrixLike, type VectorLike } from "../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../inference/options.js";
import { severalMatrices } from "../inference/samples.js";
import { citations } from "../methods/papers.js";
import { procedures } from "../methods/registry.js";
import { advise, QUESTIONS, type QuestionName } from "./advice.js";
import { profileOf, type DataProfile } from "./profile.js";

/** A sample with what else is known of its rows. The groups of `splitGroups` have this form. */
export interface DescribedSample {
  rows: MatrixLike;
  clusters?: LabelsLike;
  response?: VectorLike;
}

const chooserOptions = {
  question: choice(Object.keys(QUESTIONS) as QuestionName[], "What you want to know."),
};

export type ChooserOptions = OptionsOf<typeof chooserOptions>;

export interface Suggestion {
  /** The procedure, and the options to call it with. */
  name: string;
  options: Record<string, unknown>;
  reason: string;
  /** The lesson that teaches it. */
  notebook: string;
  citation: string;
}

export interface Choice {
  profile: DataProfile;
  /** Best first. */
  suggestions: Suggestion[];
  /** Why there are none. */
  obstacle?: string;
}

/**
 * Suggests tests for a question, judging by the sizes, dimension, ties, spreads, missing values and clusters of the
 * groups. It cannot see how the data were collected: it takes the groups to be independent, not paired.
 * Choose before you run any of them. Picking the smallest of several p-values breaks the promise of each.
 *
 * @example chooseTests([[1, 2, 4, 7], [3, 5, 8, 9]], { question: "larger" }).suggestions[0].name
 */
export function chooseTests(groups: readonly (MatrixLike | DescribedSample)[], options?: ChooserOptions): Choice {
  const { question } = readOptions(options, chooserOptions);
  const samples = Array.from(asList(groups, "groups", "an array with one entry per group"), described);
  const matrices = severalMatrices(
    samples.map(({ rows }) => rows),
    { minGroups: 1, allowMissing: true },
  );
  const clusters = samples.every((sample) => sample.clusters)
    ? samples.map((sample, g) => asLabels(sample.clusters!, `groups[${g}].clusters`).levels.length)
    : undefined;
  const profile = profileOf(
    matrices,
    clusters,
    samples.every(({ response }) => response !== undefined),
  );

  const advice = advise(question, profile);
  if (typeof advice === "string") return { profile, suggestions: [], obstacle: advice };
  const suggestions = advice.map(({ name, reason, source, options: settings = {} }) => {
    const { notebook, paper } = procedures.find((procedure) => procedure.name === name)!;
    return {
      name,
      options: settings,
      reason,
      notebook,
      citation: source ? `${source}; see also ${citations[paper]}` : citations[paper],
    };
  });
  return { profile, suggestions };
}

function described(group: unknown): DescribedSample {
  // An ml-matrix Matrix has rows too, but as a count.
  const rows = (group as DescribedSample | null)?.rows;
  return typeof rows === "object" ? (group as DescribedSample) : { rows: group as MatrixLike };
}
