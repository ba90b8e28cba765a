import { folded } from "../inference/suggest.js";
import { TwosampleError } from "../numerics/error.js";
import type { Table } from "./table.js";

const IDENTIFIER = /^(row|id|index|no|nr|obs|case|subject|sample|patient|unnamed: ?0|\.\.\.1|.*[ _.]id)$/i;
const GROUP_LIKE = /^(groups?|grp|arm|treat(ment)?|trt|condition|class|cohort|sex|gender|status|label|type)$/i;
const MOST_GROUPS = 30;

/** What a column seems to be for. Only a guess, which a caller must state or have confirmed. */
export interface ColumnKind {
  name: string;
  kind: "numbers" | "identifier" | "text" | "empty";
  /** Whether it could name the groups: it has a few repeated labels, or looks like a numeric code. */
  mayGroup: boolean;
}

/** A column with more numbers than words counts as numeric, so that a stray word is reported and not passed over. */
export function columnKinds({ columns, values }: Table): ColumnKind[] {
  return columns.map((name, j) => {
    const distinct = new Set<unknown>();
    let [numbers, words, present] = [0, 0, 0];
    for (const row of values) {
      const value = row[j];
      if (value === null) continue;
      present++;
      if (typeof value === "number" || /^[<>≤≥~(]? ?[-+]?[\d.,]+[-)%]?$/.test(value)) numbers++;
      else words++;
      if (distinct.size <= MOST_GROUPS) distinct.add(value);
    }
    if (present === 0) return { name, kind: "empty", mayGroup: false };
    const kind = IDENTIFIER.test(name) ? "identifier" : numbers > words ? "numbers" : "text";
    const repeats = distinct.size >= 2 && distinct.size <= MOST_GROUPS && distinct.size < present;
    const isCode = GROUP_LIKE.test(name) || (distinct.size === 2 && present > 4);
    return { name, kind, mayGroup: repeats && (numbers > words ? isCode : true) };
  });
}

/** The columns that some names stand for. "a..z" is a run of columns, and "a,b" two, unless a column is so named. */
export function expandColumns(table: Table, names: readonly string[]): string[] {
  const known = new Set(table.columns.map(folded));
  const columns = names.flatMap((name) => {
    if (known.has(folded(name)) || !/,|\.\./.test(name)) return [table.columnName(name)];
    if (name.includes(",")) return expandColumns(table, name.split(","));
    const [first, last] = name.split("..").map((end) => table.columns.indexOf(table.columnName(end)));
    return table.columns.slice(Math.min(first, last), Math.max(first, last) + 1);
  });
  if (new Set(columns).size < columns.length) throw new TwosampleError("A column is named twice. Name each once.");
  return columns;
}
