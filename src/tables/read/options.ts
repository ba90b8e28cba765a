import { choice, either, flag, numeric, optional, structure } from "../../inference/options.js";
import type { Option, OptionsOf, SettingsOf } from "../../inference/options.js";

function text(about: string): Option<string | undefined> {
  return { about, kinds: ["choice"], wanted: "text", accepts: (value) => typeof value === "string" && value !== "" };
}

function list<Item>(
  wanted: string,
  about: string,
  isItem: (item: unknown) => boolean,
): Option<readonly Item[] | undefined> {
  return {
    ...structure<readonly Item[]>(wanted, about),
    accepts: (value) => Array.isArray(value) && value.every(isItem),
  };
}

export const tableOptions = {
  delimiter: text("What separates the cells, if it is not found."),
  decimal: optional(choice([".", ","], "The decimal mark, if the numbers do not settle it.")),
  encoding: text('The encoding of a file that is not UTF-8, UTF-16 or Windows-1252, such as "shift_jis".'),
  sheet: text("The sheet of a workbook that has several."),
  header: either(
    choice(["auto", "none"], "The row that names the columns, counted from 1, or none."),
    numeric(undefined, { integer: true, min: 1 }, ""),
  ),
  skip: list<number>("a list of row numbers", "Rows to leave out, counted from 1.", Number.isInteger),
  missing: list<string | number>("a list of codes", "Further codes for a missing value, such as -999.", (code) =>
    ["string", "number"].includes(typeof code),
  ),
  transpose: flag(false, "The variables, such as genes, are in rows and the observations in columns."),
};

export type ReadTableOptions = OptionsOf<typeof tableOptions>;
export type ReadSettings = SettingsOf<typeof tableOptions>;
