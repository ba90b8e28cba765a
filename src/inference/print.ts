import { formatNumber } from "./format.js";
import type { AnyTestResult } from "./result.js";

const RELATIONS = { "two-sided": "is not equal to", less: "is less than", greater: "is greater than" };
const LONGEST_LIST = 6;

/** A result as a short report, after R's `htest`. */
export function printResult(result: AnyTestResult): string {
  const { test, effect } = resultLines(result);
  return [
    `\t${result.method}`,
    "",
    test.map(([label, text]) => `${label} = ${text}`).join(", "),
    ...effect.map(([label, text]) => `${label}: ${text}`),
    ...result.warnings.map((warning) => `warning: ${warning}`),
  ].join("\n");
}

export type Line = [label: string, text: string];

/** What the text and the notebook forms of a result both show. */
export function resultLines(result: AnyTestResult): { test: Line[]; effect: Line[] } {
  const { statisticName = "statistic", estimand, confLevel } = result;
  const level = confLevel === undefined ? "" : `${formatNumber(100 * confLevel, 6)}% `;
  return {
    test: present([
      [statisticName, numbers(result.statistic)],
      ["df", numbers(result.df)],
      ["p-value", pValueText(result)],
      ["critical value", numbers(result.criticalValue)],
    ]),
    effect: present([
      ["alternative hypothesis", alternativeText(result)],
      [estimand ? `estimate of ${estimand}` : "estimate", numbers(result.estimate)],
      [`${level}confidence interval`, result.confInt?.map((limit) => formatNumber(limit)).join(" to ")],
    ]),
  };
}

function present(lines: [string, string | undefined][]): Line[] {
  return lines.filter((line): line is Line => line[1] !== undefined);
}

function numbers(value: number | number[] | undefined): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "number") return formatNumber(value);
  const shown = value.slice(0, LONGEST_LIST).map((item) => formatNumber(item));
  return `(${shown.join(", ")}${value.length > LONGEST_LIST ? `, … ${value.length} in all` : ""})`;
}

function pValueText({ pValue, pValueStandardError }: AnyTestResult): string {
  if (pValue === null) return "not yet defined";
  const error = pValueStandardError ? ` (Monte Carlo s.e. ${formatNumber(pValueStandardError, 2)})` : "";
  return formatNumber(pValue) + error;
}

function alternativeText({ alternative, estimand, nullValue }: AnyTestResult): string | undefined {
  if (alternative === undefined || estimand === undefined || nullValue === undefined) return alternative;
  return `${estimand} ${RELATIONS[alternative]} ${numbers(nullValue)}`;
}
