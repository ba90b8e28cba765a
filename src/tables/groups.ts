import { describeValue, plural } from "../inference/format.js";
import { folded, suggestion } from "../inference/suggest.js";
import { TwosampleError } from "../numerics/error.js";
import { columnKinds, expandColumns } from "./columns.js";
import { some, type Table } from "./table.js";

/** Which columns of a table play which part. */
export interface Selection {
  /** The column that names each row's group. Several columns are crossed, the last varying fastest. */
  group?: string | readonly string[];
  /** The groups to keep, in the order wanted. By default all, in order of first appearance. */
  only?: readonly string[];
  /** The columns that hold the values. By default every numeric column that has no other part. */
  value?: string | readonly string[];
  /** Each value column is a group of its own. */
  wide?: boolean;
  /** The column that names each row's cluster. */
  cluster?: string;
  /** The column that the values are to predict. */
  response?: string;
  /** Ordered categories, lowest first. They are scored 1, 2, … */
  order?: readonly string[];
}

export interface Group {
  name: string;
  /** One row per observation, with NaN for a missing value. */
  rows: number[][];
  clusters?: string[];
  response?: number[];
  /** Where a value of `rows` lies in the table, for a message. */
  locate(row: number, column: number): string;
}

export interface Groups {
  groups: Group[];
  /** The names of the columns of `rows`. */
  variables: string[];
  /** With crossed group columns, the number of levels of each. */
  levels?: number[];
  /** Rows that were left out. */
  warnings: string[];
}

/**
 * Splits a table into the samples that a test compares. With neither `group` nor `wide`, all rows are one group.
 *
 * @example splitGroups(await loadDataset("tonsils"), { group: "group", value: "score" }).groups[0].rows
 */
export function splitGroups(table: Table, selection: Selection = {}): Groups {
  const variables = valueColumns(table, selection);
  if (selection.wide) return wideGroups(table, variables, selection);

  const { cluster, response, order } = selection;
  const factors = [selection.group ?? []].flat().map((column) => factorOf(table, column));
  const clusters = cluster === undefined ? undefined : table.labels(cluster);
  const members = new Map(crossed(factors.map(({ levels }) => levels)).map((name): [string, number[]] => [name, []]));
  let unlabelled = 0;
  table.values.forEach((_, i) => {
    const labels = factors.map(({ labels }) => labels[i]);
    if (labels.includes("") || clusters?.[i] === "") unlabelled++;
    else members.get(labels.join(CROSS))!.push(i);
  });

  const groups = chosen([...members.keys()], selection.only).map((name): Group => {
    const indices = members.get(name)!;
    return {
      name: name || "all rows",
      rows: table.matrix(variables, indices, order),
      clusters: clusters && indices.map((i) => clusters[i]),
      response: response === undefined ? undefined : table.numbers(response, indices),
      locate: (row, column) => table.locate(indices[row], variables[column]),
    };
  });
  const warnings =
    unlabelled > 0 ? [`Left out ${plural(unlabelled, "row")} with no ${cluster ? "group or cluster" : "group"}.`] : [];
  const levels = factors.length > 1 && !selection.only ? factors.map((factor) => factor.levels.length) : undefined;
  return { groups, variables, levels, warnings };
}

const CROSS = " × ";
const MOST_GROUPS = 10_000;

function valueColumns(table: Table, { value, group, cluster, response, order }: Selection): string[] {
  const taken = [group, cluster, response].flatMap((names) => names ?? []).map((name) => table.columnName(name));
  if (value !== undefined) {
    const columns = expandColumns(table, [value].flat());
    if (columns.length === 0) throw new TwosampleError("Pick at least one column of values.");
    const both = columns.find((name) => taken.includes(name));
    if (both !== undefined)
      throw new TwosampleError(`The column ${describeValue(both)} cannot play two parts. Pick another.`);
    return columns;
  }
  const categories = new Set(order?.map((category) => folded(String(category))));
  const holdsValues = (kind: string, j: number): boolean =>
    order
      ? kind !== "identifier" && table.values.some((row) => categories.has(folded(String(row[j]))))
      : kind === "numbers";
  const columns = columnKinds(table).filter(({ name, kind }, j) => !taken.includes(name) && holdsValues(kind, j));
  if (columns.length > 0) return columns.map(({ name }) => name);
  throw new TwosampleError(
    `No column of values was found among ${some(table.columns)}. Name one with the option value; ` +
      "for ordered categories, give their order too.",
  );
}

function wideGroups(table: Table, columns: string[], { only, order, group, cluster, response }: Selection): Groups {
  if ((group ?? cluster ?? response) !== undefined) {
    throw new TwosampleError(
      "In a wide table each column is a group, so there is no group, cluster or response column.",
    );
  }
  const groups = chosen(columns, only).map((name): Group => {
    const rows = table.matrix([name], undefined, order);
    // The cells below a shorter column are padding, not missing observations.
    while (Number.isNaN(rows.at(-1)?.[0])) rows.pop();
    return { name, rows, locate: (row) => table.locate(row, name) };
  });
  return { groups, variables: ["value"], warnings: [] };
}

function factorOf(table: Table, column: string): { labels: string[]; levels: string[] } {
  const labels = table.labels(column);
  const levels = [...new Set(labels)].filter((label) => label !== "");
  if (levels.length === 0)
    throw new TwosampleError(`The column ${describeValue(column)} is empty, so it names no group.`);
  const firstSpelling = new Map<string, string>();
  for (const level of levels) {
    // Single letters, and genotypes such as Aa and aa, differ by case on purpose.
    const key = level.length <= 2 ? level : folded(level);
    const other = firstSpelling.get(key);
    firstSpelling.set(key, level);
    if (other === undefined) continue;
    const where = table.locate(labels.indexOf(level), table.columnName(column));
    throw new TwosampleError(
      `${where} holds ${describeValue(level)}, and an earlier row ${describeValue(other)}. Spell them alike, or clearly apart.`,
    );
  }
  return { labels, levels };
}

function crossed(factors: string[][]): string[] {
  const count = factors.reduce((product, levels) => product * levels.length, 1);
  if (count > MOST_GROUPS)
    throw new TwosampleError(`That makes ${count} groups, and the limit is ${MOST_GROUPS}. Check the group column.`);
  const cells = factors.reduce<string[][]>(
    (heads, levels) => heads.flatMap((head) => levels.map((level) => [...head, level])),
    [[]],
  );
  return cells.map((labels) => labels.join(CROSS));
}

function chosen(names: string[], only: readonly string[] | undefined): string[] {
  const picked = (only ?? names).map((wanted) => {
    const name = names.includes(wanted) ? wanted : names.find((other) => folded(other) === folded(String(wanted)));
    if (name !== undefined) return name;
    throw new TwosampleError(
      `There is no group ${describeValue(wanted)}.${suggestion(String(wanted), names)} There are ${some(names)}.`,
    );
  });
  if (new Set(picked).size < picked.length) throw new TwosampleError("The option only names a group twice.");
  return picked;
}
