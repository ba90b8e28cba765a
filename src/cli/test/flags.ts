import { Option as Flag, type Command } from "commander";
import type { Option, OptionSet } from "../../inference/options.js";
import { readBytes } from "../../kernel/files.js";
import { TwosampleError } from "../../numerics/error.js";
import { columnKinds } from "../../tables/columns.js";
import { requireFewBytes } from "../../tables/read/limits.js";
import { readTable } from "../../tables/read/read-table.js";

export function flagName(name: string): string {
  return `--${name.replace(/(?<=.)[A-Z]/g, (letter) => `-${letter}`).toLowerCase()}`;
}

/** A flag for each option, under a heading of the help. */
export function addFlags(command: Command, heading: string, options: OptionSet): void {
  for (const [name, option] of Object.entries(options)) {
    const flag = flagName(name);
    const add = (flags: string, about: string, isHidden: boolean = false): unknown =>
      command.addOption(new Flag(flags, about).helpGroup(heading).hideHelp(isHidden));
    if (option.kinds.length === 1 && option.kinds[0] === "flag") {
      add(flag, option.about, option.default === true);
      add(flag.replace("--", "--no-"), `Turns off: ${option.about}`, option.default !== true);
      continue;
    }
    const takes = option.choices || option.kinds.includes("structure") ? ` Takes ${option.wanted}.` : "";
    const fallback = option.required
      ? " Required."
      : option.default === undefined
        ? ""
        : ` Default: ${option.default}.`;
    add(`${flag} <${option.kinds[0] === "structure" ? "list" : "value"}>`, option.about + takes + fallback);
  }
}

/** The options whose flags were given, with their text read as the library expects it. */
export async function readFlags(command: Command, options: OptionSet): Promise<Record<string, unknown>> {
  const values: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(options)) {
    const given = command.getOptionValue(new Flag(flagName(name)).attributeName());
    if (given !== undefined) values[name] = typeof given === "string" ? await readValue(given, option, name) : given;
  }
  return values;
}

async function readValue(text: string, { kinds, choices }: Option<unknown, unknown>, name: string): Promise<unknown> {
  if (choices?.includes(text)) return text;
  if (kinds.includes("flag") && (text === "true" || text === "false")) return text === "true";
  if (kinds.includes("number") && isNumber(text)) return Number(text);
  if (!kinds.includes("structure")) return text;
  if (text.startsWith("@")) return numbersIn(text.slice(1));
  if (!/^\s*[[{]/.test(text)) return text.split(",").map((item) => (isNumber(item) ? Number(item) : item));
  try {
    return JSON.parse(text);
  } catch {
    throw new TwosampleError(`${flagName(name)} is not valid JSON. Write it as in '[[1, 0], [0, 1]]', or as @FILE.`);
  }
}

/** The numbers of a file, as a list if it has one column and otherwise as rows. */
async function numbersIn(path: string): Promise<unknown> {
  const bytes = readBytes(path, requireFewBytes);
  if (/\.json$/i.test(path)) return JSON.parse(bytes.toString("utf8"));
  const hasNames = /[a-df-z]/i.test(bytes.toString("utf8").split("\n", 1)[0]);
  const table = await readTable(bytes, { header: hasNames ? "auto" : "none" });
  const columns = columnKinds(table).filter(({ kind }) => kind === "numbers");
  const rows = table.matrix(columns.map((column) => column.name));
  return columns.length === 1 ? rows.flat() : rows;
}

function isNumber(text: string): boolean {
  return text.trim() !== "" && !Number.isNaN(Number(text));
}
