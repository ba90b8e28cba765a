import { basename } from "node:path";
import { call, callOnGroups, dataArguments, describeGroups, needOf, wrongCount } from "../../analysis/call.js";
import { findGroups, type NamedTable } from "../../analysis/find-groups.js";
import { describeValue } from "../../inference/format.js";
import { isTestResult, jsonSafe } from "../../inference/result.js";
import { suggestion } from "../../inference/suggest.js";
import { readBytes } from "../../kernel/files.js";
import type { Procedure } from "../../methods/procedure.js";
import { procedures } from "../../methods/registry.js";
import { inspect } from "../../notebook/inspect.js";
import { TwosampleError } from "../../numerics/error.js";
import { expandColumns } from "../../tables/columns.js";
import type { Selection } from "../../tables/groups.js";
import { requireFewBytes } from "../../tables/read/limits.js";
import { tableOptions, type ReadTableOptions } from "../../tables/read/options.js";
import { readTable } from "../../tables/read/read-table.js";
import { some } from "../../tables/table.js";
import { commandFor, settingsOf } from "./command.js";
import { flagName, readFlags } from "./flags.js";

type Flags = Selection & Record<string, unknown> & { json?: boolean; oneSample?: boolean };

interface Outcome {
  result: unknown;
  /** How the data became the arguments. */
  notes: string[];
}

/** `twosample test NAME ...args`. */
export async function runProcedure(name: string, args: string[]): Promise<void> {
  const procedure = findProcedure(name);
  // A flag may also be spelt as the library spells the option.
  const command = commandFor(procedure).parse(
    args.map((arg) => arg.replace(/^--([\w-]+)/, (_, flag: string) => flagName(flag))),
    { from: "user" },
  );
  try {
    const settings = await readFlags(command, settingsOf(procedure));
    const readOptions = procedure.layout === "none" ? {} : await readFlags(command, tableOptions);
    const { files, notes: readNotes } = await readFiles(command.args, readOptions);
    const flags = command.opts<Flags>();
    const run = { none: onSettings, "same-rows": onColumns, groups: onGroups }[procedure.layout];
    const { result, notes } = run(procedure, settings, files, {
      ...flags,
      order: items(flags.order),
      only: items(flags.only),
    });
    report(result, [...readNotes, ...notes].filter(Boolean), flags.json ?? false);
  } catch (error) {
    throw error instanceof TwosampleError
      ? inFlagTerms(
          error,
          command.options.map((flag) => flag.long!),
        )
      : error;
  }
}

function findProcedure(name: string): Procedure {
  const procedure = procedures.find((known) => known.name === name);
  if (procedure === undefined) {
    const hint = suggestion(
      name,
      procedures.map((known) => known.name),
    );
    throw new TwosampleError(`There is no procedure ${describeValue(name)}.${hint} \`twosample methods\` lists them.`);
  }
  if (Object.values(procedure.arguments).includes("function")) {
    throw new TwosampleError(`${name} takes a function, so it runs only from a script or a notebook.`);
  }
  return procedure;
}

async function readFiles(
  paths: string[],
  options: ReadTableOptions,
): Promise<{ files: NamedTable[]; notes: string[] }> {
  const files: NamedTable[] = [];
  const notes: string[] = [];
  const areDistinct = new Set(paths.map((path) => basename(path))).size === paths.length;
  const delimiter = ["tab", "\\t"].includes(options.delimiter ?? "") ? "\t" : options.delimiter;
  for (const path of paths) {
    const name = areDistinct ? basename(path) : path;
    const table = await readTable(readBytes(path, requireFewBytes), { ...options, delimiter }).catch((error: Error) => {
      throw new TwosampleError(`${name}: ${error.message}`);
    });
    files.push({ name, table });
    notes.push(`${name}: ${table.notes.join(" ")}`);
  }
  return { files, notes };
}

function onSettings(procedure: Procedure, settings: Record<string, unknown>): Outcome {
  return { result: call(procedure, settings), notes: [] };
}

function onGroups(procedure: Procedure, settings: Record<string, unknown>, files: NamedTable[], flags: Flags): Outcome {
  const need = needOf(procedure, flags.cluster !== undefined);
  const found = findGroups(files, flags, { ...need, isGrouped: need.isGrouped && !flags.oneSample });
  const wanted = flags.oneSample ? 1 : dataArguments(procedure).length;
  if (flags.oneSample ? found.groups.length > 1 : found.groups.length < wanted)
    throw wrongCount(procedure, found.groups, wanted);
  const result = callOnGroups(procedure, found, settings);
  (result as { warnings?: string[] }).warnings?.unshift(...found.warnings);
  const count = found.variables.length;
  const values = found.layout.includes("column is")
    ? ""
    : `The values are ${count > 12 ? `${count} columns: ` : ""}${some(found.variables)}.`;
  const hasWarnings = Array.isArray((result as { warnings?: unknown }).warnings);
  const notes = [`${found.layout} ${values}`.trim(), describeGroups(procedure, found.groups)];
  return { result, notes: hasWarnings ? notes : [...notes, ...found.warnings] };
}

function onColumns(
  procedure: Procedure,
  settings: Record<string, unknown>,
  files: NamedTable[],
  flags: Flags,
): Outcome {
  if (files.length > 1) throw new TwosampleError(`${procedure.name} takes its columns from one file.`);
  const [{ table }] = files;
  const data = dataArguments(procedure).map(([name, kind]) => {
    const columns = expandColumns(table, [flags[name] ?? flags[name.toLowerCase()]].flat() as string[]);
    if (kind === "labels") return [name, table.labels(columns[0]).map((label) => label || null)];
    return [name, kind === "matrix" ? table.matrix(columns) : table.numbers(columns[0], undefined, flags.order)];
  });
  return { result: call(procedure, { ...settings, ...Object.fromEntries(data) }), notes: [] };
}

/** A list given as words, or as one word with commas. */
function items(words: readonly string[] | undefined): readonly string[] | undefined {
  return words?.length === 1 ? words[0].split(",") : words;
}

function report(result: unknown, notes: string[], asJson: boolean): void {
  if (notes.length > 0) (asJson ? console.error : console.log)(notes.join("\n") + (asJson ? "" : "\n"));
  if (asJson) console.log(JSON.stringify(jsonSafe(result), null, 2));
  else if (!isTestResult(result)) console.log(inspect(result));
  else console.log(`${result}${Object.keys(result.details).length > 0 ? `\ndetails: ${inspect(result.details)}` : ""}`);
}

/** The library speaks of options; here they are flags. */
function inFlagTerms(error: TwosampleError, flags: string[]): TwosampleError {
  const asFlag = (whole: string, name: string): string => (flags.includes(flagName(name)) ? flagName(name) : whole);
  return new TwosampleError(
    error.message.replace(/(?:[Tt]he option |(?<=\bset ))(\w+)/g, asFlag).replace(/^(\w+)(?= must be)/, asFlag),
  );
}
