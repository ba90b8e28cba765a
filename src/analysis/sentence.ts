import { formatNumber } from "../inference/format.js";
import { isTestResult, type AnyTestResult } from "../inference/result.js";
import { TwosampleError } from "../numerics/error.js";

/**
 * A test's result as prose for a report: the effect and its interval, then the test. `names` are those of the groups,
 * in the order of the arguments. It is plain text.
 *
 * @example reportSentence(wmwTest([1, 2, 4], [3, 5, 6]), ["placebo", "drug"])
 */
export function reportSentence(result: AnyTestResult, names: readonly string[] = []): string {
  if (!isTestResult(result)) throw new TwosampleError("reportSentence takes the result of a test.");
  const { method, statistic, statisticName = "statistic", df, pValue, estimand, estimate, confInt, confLevel } = result;
  const show = (value: number): string => formatNumber(value, 3);
  const hasEffect = typeof estimate === "number" && estimand !== undefined;
  const roles = hasEffect && names.length === 2 ? [`${names[0]} (x)`, `${names[1]} (y)`] : names;
  const opening = roles.length > 1 ? `Comparing ${roles.slice(0, -1).join(", ")} with ${roles.at(-1)}, the` : "The";
  const level = confLevel === undefined ? "" : `${formatNumber(100 * confLevel, 6)}% `;
  const interval = confInt ? ` (${level}CI ${show(confInt[0])} to ${show(confInt[1])})` : "";
  const p =
    pValue === null
      ? "no p-value yet"
      : pValue < 0.001
        ? "p < 0.001"
        : `p = ${formatNumber(pValue, pValue > 0.04 && pValue < 0.06 ? 3 : 2)}`;
  const side = result.alternative && result.alternative !== "two-sided" ? "one-sided " : "";
  const figures = [
    `${statisticName} = ${show(statistic)}`,
    df !== undefined && `df = ${[df].flat().map(show).join(" and ")}`,
    side + p,
  ];
  const test = `${method}: ${figures.filter(Boolean).join(", ")}`;
  if (hasEffect) return `${opening} estimate of ${estimand} was ${show(estimate)}${interval}; ${test}.`;
  const verdict = pValue !== null && pValue <= 0.05 ? "was rejected" : "was not rejected";
  return `${opening} null hypothesis ${verdict} at the 5% level (${test}).`;
}
