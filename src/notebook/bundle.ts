import { printResult, resultLines } from "../inference/print.js";
import { isTestResult, type AnyTestResult } from "../inference/result.js";
import { currentHost, type MimeBundle } from "./host.js";
import { escapeHtml, paragraph } from "./html.js";
import { inspect } from "./inspect.js";
import { bundleOf, displayable, type Displayable } from "./output.js";
import { gridBundle } from "./table.js";

/** The parts of other packages' objects that are shown. They are known by shape, as a cell may load its own copy. */
interface Shapes {
  to2DArray?(): number[][];
  columns?: unknown;
  values?: unknown;
  index?: unknown[];
  $isSeries?: boolean;
  about?: { description?: string };
}

const PREVIEW_ROWS = 10;

/** Shows values now, wherever in a cell it is called. */
export function display(...values: unknown[]): void {
  for (const value of values) currentHost().display(toBundle(value));
}

/**
 * Prose with computed numbers in it. It may hold math between dollar signs.
 *
 * @example markdown(`The estimate is **${format(0.58499)}**.`)
 */
export function markdown(text: string): Displayable {
  return displayable({ "text/plain": String(text), "text/markdown": String(text) });
}

/** The MIME bundle of any value that a cell can end with. */
export function toBundle(value: unknown): MimeBundle {
  if (typeof value !== "object" || value === null) return { "text/plain": inspect(value) };
  if (isTestResult(value)) return resultBundle(value);
  return bundleOf(value) ?? tabularBundle(value) ?? { "text/plain": ownText(value) ?? inspect(value) };
}

function resultBundle(result: AnyTestResult): MimeBundle {
  const { test, effect } = resultLines(result);
  const rows = [...test, ...effect].map(
    ([label, text]) => `<tr><th scope="row">${escapeHtml(label)}</th><td>${escapeHtml(text)}</td></tr>`,
  );
  return {
    "text/plain": printResult(result),
    "text/html":
      `<table class="twosample-result"><caption>${escapeHtml(result.method)}</caption>` +
      `<tbody>${rows.join("")}</tbody></table>${result.warnings.map((text) => paragraph("warning", text)).join("")}`,
  };
}

/** A Matrix, a data set, or a danfo DataFrame or Series. */
function tabularBundle(value: Shapes): MimeBundle | undefined {
  if (typeof value.to2DArray === "function") {
    const rows = value.to2DArray();
    const header = (rows[0] ?? []).map((_, j) => String(j));
    return gridBundle(header, rows, { maxRows: PREVIEW_ROWS });
  }
  const { columns, values, index, about } = value;
  if (!Array.isArray(columns) || !Array.isArray(values)) return undefined;
  const header = columns.map(String);
  const rows: unknown[][] = values.map((row) => (Array.isArray(row) ? row : [row]));
  const style = { maxRows: PREVIEW_ROWS, notes: about?.description ? [about.description] : [] };
  if (!Array.isArray(index) || index.every((label, i) => label === i)) return gridBundle(header, rows, style);
  const labelled = rows.map((row, i) => [index[i], ...row]);
  return gridBundle(["index", ...header], labelled, style);
}

/** The report of an object that brings its own, as a simulation's result does. */
function ownText(value: object): string | undefined {
  return Object.hasOwn(value, "toString") && typeof value.toString === "function" ? value.toString() : undefined;
}
