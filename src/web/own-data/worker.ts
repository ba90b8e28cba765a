import { callOnGroups } from "../../analysis/call.js";
import { chooseTests, type Choice, type Suggestion } from "../../analysis/choose.js";
import { findGroups, type NamedTable } from "../../analysis/find-groups.js";
import { reportSentence } from "../../analysis/sentence.js";
import { describeValue, plural } from "../../inference/format.js";
import type { AnyTestResult } from "../../inference/result.js";
import type { Procedure } from "../../methods/procedure.js";
import { procedures } from "../../methods/registry.js";
import { analysisNotebook, viewFor } from "../../notebook/analysis-notebook.js";
import { toBundle } from "../../notebook/bundle.js";
import { plotEffect, plotGroups } from "../../notebook/figure/groups.js";
import { percent } from "../../notebook/numbers.js";
import { gridBundle } from "../../notebook/table.js";
import { TwosampleError } from "../../numerics/error.js";
import { columnKinds } from "../../tables/columns.js";
import type { Groups } from "../../tables/groups.js";
import type { FileTable } from "../../tables/read/file-table.js";
import { readTable } from "../../tables/read/read-table.js";
import type { Analysis, Input, Reply, Request, Requests } from "./protocol.js";

const MOST_GROUPS = 30;

let held: { id: number; files: Promise<(NamedTable & { table: FileTable })[]> } | undefined;

const requests: Requests = {
  async read(input) {
    const files = await tablesOf(input);
    const [{ table }] = files;
    const notes = files.map(({ name, table: { notes, values, columns } }) =>
      [`${name}: ${plural(values.length, "row")} and ${plural(columns.length, "column")}.`, ...notes].join(" "),
    );
    return {
      notes,
      preview: gridBundle(table.columns, table.values, { digits: 10, maxRows: 6 }),
      columns: columnKinds(table),
    };
  },

  async inspect(analysis) {
    const all = await groupsOf({ ...analysis, selection: { ...analysis.selection, only: undefined } });
    const names = all.groups.map(({ name }) => name);
    if (names.length > MOST_GROUPS)
      throw new TwosampleError(
        `That makes ${names.length} groups, and this page takes ${MOST_GROUPS}. Pick other columns.`,
      );
    const found = analysis.selection.only ? await groupsOf(analysis) : all;
    const empty = found.groups.find(({ rows }) => rows.length === 0);
    if (empty || found.groups.length === 0)
      return { names, facts: [], suggestions: [], obstacle: "Keep the groups that have values." };
    const choice = chooseTests(found.groups, { question: analysis.question });
    const figure = toBundle(plotGroups(found.groups, { variables: found.variables, view: viewFor(analysis.question) }));
    return { names, facts: factsOf(found, choice), figure, suggestions: choice.suggestions, obstacle: choice.obstacle };
  },

  async run(analysis, suggestion) {
    const found = await groupsOf(analysis);
    const result = callOnGroups(procedureOf(suggestion), found, suggestion.options) as AnyTestResult;
    result.warnings.unshift(...found.warnings);
    const picture =
      plotEffect(result) ?? plotGroups(found.groups, { variables: found.variables, view: viewFor(analysis.question) });
    return {
      bundles: [result, picture].map(toBundle),
      sentence: reportSentence(
        result,
        found.groups.map(({ name }) => name),
      ),
    };
  },

  async notebook(analysis, suggestion) {
    const notebook = analysisNotebook(await groupsOf(analysis), analysis.question, suggestion, procedureOf(suggestion));
    return JSON.stringify(notebook, null, 1);
  },
};

addEventListener("message", async ({ data: { id, name, args } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, value: await (requests[name] as (...values: unknown[]) => unknown)(...args) } satisfies Reply);
  } catch (error) {
    postMessage({ id, error: (error as Error).message } satisfies Reply);
  }
});

function tablesOf({ id, files, options }: Input): NonNullable<typeof held>["files"] {
  const read = async ({ name, content }: Input["files"][number]): Promise<NamedTable & { table: FileTable }> => ({
    name,
    table: await readTable(content, options).catch(({ message }: Error) =>
      Promise.reject(new TwosampleError(`${name}: ${message}`)),
    ),
  });
  if (held?.id !== id) held = { id, files: Promise.all(files.map(read)) };
  return held.files;
}

async function groupsOf({ input, selection }: Analysis): Promise<Groups> {
  const files = await tablesOf(input);
  const kept = files.length > 1 && selection.only ? files.filter(({ name }) => selection.only!.includes(name)) : files;
  if (kept.length === 0) return { groups: [], variables: [], warnings: [] };
  const own = files.length > 1 ? { ...selection, only: undefined } : selection;
  return findGroups(kept, own, { isUnivariate: false, isGrouped: false });
}

function procedureOf({ name }: Suggestion): Procedure {
  return procedures.find((procedure) => procedure.name === name)!;
}

function factsOf({ groups, warnings }: Groups, { profile }: Choice): string[] {
  const roles = groups.length === 2 ? ["x is ", "y is "] : [];
  const sizes = groups.map(({ name }, g) => {
    const clusters = profile.clusters ? ` in ${plural(profile.clusters[g], "cluster")}` : "";
    return `${roles[g] ?? ""}${describeValue(name)} (${plural(profile.sizes[g], "observation")}${clusters})`;
  });
  const missing =
    profile.missing === "none"
      ? "no value is missing"
      : `some values are missing${profile.dimension > 1 ? `, in a ${profile.missing} pattern` : ""}`;
  return [
    `${sizes.join("; ")}.`,
    `${plural(profile.dimension, "variable")}; ${percent(profile.tiedShare, 0)} of the values repeat another; ${missing}.`,
    ...warnings,
  ];
}
