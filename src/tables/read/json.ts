import { TwosampleError } from "../../numerics/error.js";
import { gridOf, rawCell, type Grid } from "./grid.js";
import { requireFewCells } from "./limits.js";

export function looksLikeJson(text: string): boolean {
  return /^\s*(\/\/.*\s*)*(\[\s*\/\/|\{\s*["}]|\[\s*([[{"\]]|[-\d.e\s]+[,\]]\s*([-\d.n]|$)))/.test(text.slice(0, 200));
}

/** A list of records or of rows, one record a line, an object of columns, or an object around one list of records. */
export function jsonGrid(text: string): Grid {
  const value = parse(text);
  const entries = Array.isArray(value) ? [] : Object.entries(value as object);
  const lists = entries.filter(([, inner]) => Array.isArray(inner));
  const wrapped = lists.filter(([, list]) => isRecord(list[0]));
  if (Array.isArray(value) || wrapped.length === 1) return listGrid(Array.isArray(value) ? value : wrapped[0][1]);
  if (lists.length === 0 || lists.length < entries.length || wrapped.length > 0) {
    throw new TwosampleError(
      'The JSON holds no one table. Give a list of records, as in [{ "group": "a", "value": 1 }].',
    );
  }
  const length = lists.reduce((longest, [, list]) => Math.max(longest, list.length), 0);
  requireFewCells(length * lists.length);
  const rows = Array.from({ length }, (_, i) => lists.map(([, list]) => rawCell(list[i])));
  return { ...gridOf("JSON columns", [lists.map(([name]) => name), ...rows], 0), isHeaded: true };
}

function listGrid(items: unknown[]): Grid {
  if (!items.some(isRecord)) {
    return gridOf(
      "JSON rows",
      items.map((item) => [item].flat().map(rawCell)),
    );
  }
  const odd = items.findIndex((item) => !isRecord(item));
  if (odd >= 0) throw new TwosampleError(`Item ${odd + 1} of the JSON list is not a record like the others.`);
  const records = items as Record<string, unknown>[];
  const names = new Set<string>();
  for (const record of records) for (const name of Object.keys(record)) names.add(name);
  requireFewCells(records.length * names.size);
  const header = [...names];
  const rows = records.map((record) =>
    header.map((name) => (Object.hasOwn(record, name) ? rawCell(record[name]) : "")),
  );
  return { ...gridOf("JSON records", [header, ...rows], 0), isHeaded: true };
}

function parse(text: string): unknown {
  // Python writes NaN and Infinity, and people write comments and a last comma. JSON has none of them.
  const strict = text.replace(/"(?:[^"\\]|\\.)*"|NaN|-?Infinity|\/\/.*|,(?=\s*[\]}])/g, (token) =>
    token[0] === '"' ? token : /^[/,]/.test(token) ? "" : `"${token}"`,
  );
  try {
    return JSON.parse(strict);
  } catch (whole) {
    const lines = strict.split(/\r\n?|\n/);
    const isOnePerLine = /^\s*\{.*\}\s*$/.test(lines[0]);
    if (!isOnePerLine) throw new TwosampleError(`The JSON is damaged: ${(whole as Error).message.split("\n")[0]}`);
    return lines.flatMap((line, i) => {
      try {
        return line.trim() === "" ? [] : [JSON.parse(line)];
      } catch {
        throw new TwosampleError(`Line ${i + 1} is not a whole JSON record. Mend or remove it.`);
      }
    });
  }
}

function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
