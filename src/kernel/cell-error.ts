import { inspect, types } from "node:util";
import type { Diagnostic } from "tslab/dist/converter.js";

/** An error as Jupyter carries it. The traceback names the cell and quotes the line. */
export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
}

export interface CellSource {
  /** How messages name the cell, such as "Cell 3". */
  label: string;
  source: string;
  sourceLine?(line: number, column: number): number | undefined;
}

const MOST_FRAMES = 8;

/** The file name that a stack trace gives to a session's `index`th cell. */
export function scriptName(index: number): string {
  return `twosample-cell-${index}`;
}

function plainError(ename: string, evalue: string, cell: CellSource): CellError {
  return { ename, evalue, traceback: [`${ename}: ${evalue}`, cell.label] };
}

/** Describes what `cell` threw, with the frames that lie in cells, innermost first. */
export function thrownError(thrown: unknown, cell: CellSource, cells: CellSource[]): CellError {
  if (!types.isNativeError(thrown))
    return plainError("Error", typeof thrown === "string" ? thrown : inspect(thrown), cell);
  const frames = new Set<string>();
  for (const [, index, row, column] of (thrown.stack ?? "").matchAll(/^ +at .*twosample-cell-(\d+):(\d+):(\d+)/gm)) {
    const owner = cells[Number(index)];
    const line = owner?.sourceLine?.(Number(row), Number(column));
    if (line !== undefined) frames.add(quote(owner, line));
  }
  const error = plainError(thrown.name, thrown.message, cell);
  return frames.size === 0
    ? error
    : { ...error, traceback: [error.traceback[0], ...[...frames].slice(0, MOST_FRAMES)] };
}

/** Describes the compiler's complaints. A complaint's further explanations share its position. */
export function compileError(diagnostics: Diagnostic[], cell: CellSource): CellError {
  const ename = "TypeScriptError";
  const traceback = diagnostics.flatMap(({ messageText, start, fileName }, i) => {
    const heading = diagnostics[i - 1]?.start === start ? `  ${messageText}` : `${ename}: ${messageText}`;
    if (diagnostics[i + 1]?.start === start) return [heading];
    const file = fileName ?? diagnostics.find((other) => other.start === start)?.fileName;
    return [heading, file ? `${file}, line ${start.line + 1}` : quote(cell, start.line + 1)];
  });
  return { ename, evalue: diagnostics[0].messageText, traceback };
}

function quote({ label, source }: CellSource, line: number): string {
  const lines = source.trimEnd().split("\n");
  // An unclosed bracket is noticed in the code that follows the cell's own.
  const shown = Math.max(1, Math.min(line, lines.length));
  return `${label}, line ${shown}:\n    ${lines[shown - 1].trim()}`;
}
