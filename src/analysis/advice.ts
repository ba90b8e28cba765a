import { type Advice, type Adviser, smallest } from "./advisers/adviser.js";
import { centre } from "./advisers/centre.js";
import { change } from "./advisers/change.js";
import { distribution } from "./advisers/distribution.js";
import { clustered, larger } from "./advisers/larger.js";
import { missing } from "./advisers/missing.js";
import { profile } from "./advisers/profile.js";
import { regression } from "./advisers/regression.js";
import { spread } from "./advisers/spread.js";
import type { DataProfile } from "./profile.js";

/** What one can ask of one's data. */
export const QUESTIONS = {
  centre: "Do the groups have the same centre?",
  larger: "Does one group tend to larger values?",
  spread: "Do the spreads or covariances differ?",
  distribution: "Do the groups differ in any way at all?",
  profile: "Do the groups change alike over repeated measurements?",
  change: "Did the mean change somewhere down the rows?",
  regression: "Do the variables relate to each other alike in both groups?",
  missing: "Are the values missing completely at random?",
} as const;

export type QuestionName = keyof typeof QUESTIONS;

const ADVISERS: Record<QuestionName, Adviser> = {
  centre,
  larger,
  spread,
  distribution,
  profile,
  change,
  regression,
  missing,
};

/** The procedures that fit a question and the data, best first, or the reason that none does. */
export function advise(question: QuestionName, data: DataProfile): Advice[] | string {
  const advice = obstacle(question, data) ?? (data.clusters ? clustered(data) : ADVISERS[question](data));
  if (typeof advice === "string") return advice;
  const fitting = advice.filter((one) => one !== false);
  return fitting.length > 0 ? fitting : "The groups are too small for any test of this question.";
}

function obstacle(question: QuestionName, data: DataProfile): string | undefined {
  if (data.sizes.length < 2 && question !== "change" && question !== "missing")
    return "This question compares groups. Say which column names them.";
  if (smallest(data) === 0) return "A group has no values.";
  if (data.clusters && question !== "larger" && question !== "centre")
    return "For clustered observations, ask whether one group tends to larger values.";
  const copes =
    question === "centre" ||
    question === "missing" ||
    (data.dimension === 1 && (question === "larger" || question === "spread"));
  if (data.missing !== "none" && !copes)
    return "The tests of this question need complete rows. Leave out the rows or columns with missing values.";
  return undefined;
}
