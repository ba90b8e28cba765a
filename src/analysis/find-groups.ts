import { describeValue, plural } from "../inference/format.js";
import { TwosampleError } from "../numerics/error.js";
import { columnKinds } from "../tables/columns.js";
import { splitGroups, type Groups, type Selection } from "../tables/groups.js";
import { some, type Table } from "../tables/table.js";

export interface NamedTable {
  name: string;
  table: Table;
}

/** What a procedure needs of the groups. */
export interface Need {
  isUnivariate: boolean;
  isGrouped: boolean;
}

/** The groups in one table, or one from each of several. A layout that was not stated is taken only if it is plain. */
export function findGroups(
  files: readonly NamedTable[],
  selection: Selection,
  need: Need,
): Groups & { layout: string } {
  const found = files.length > 1 ? groupPerFile(files, selection) : groupsInTable(files[0].table, selection, need);
  if (need.isUnivariate && found.variables.length > 1) {
    throw new TwosampleError(
      `This method takes one column of values. Pick one of ${some(found.variables)} with the option value.`,
    );
  }
  return found;
}

function groupsInTable(table: Table, given: Selection, need: Need): Groups & { layout: string } {
  const isStated = given.group !== undefined || given.wide || !need.isGrouped;
  const selection = isStated ? given : { ...given, ...evidentLayout(table, given, need) };
  const columns = [selection.group ?? []].flat().map((name) => table.columnName(name));
  const layout = selection.wide
    ? "Each column is a group."
    : columns.length > 0
      ? `The groups are named by ${some(columns)}.`
      : "";
  return { ...splitGroups(table, selection), layout };
}

function evidentLayout(
  table: Table,
  { value, cluster, response, order }: Selection,
  { isUnivariate }: Need,
): Selection {
  const values = [value ?? []].flat();
  if (isUnivariate && (values.length > 1 || /,|\.\./.test(values[0] ?? ""))) return { wide: true };
  const taken = [...values, cluster, response].flatMap((name) =>
    name && !/,|\.\./.test(name) ? table.columnName(name) : [],
  );
  const isOrdered = (name: string): boolean => !!order && table.labels(name).some((label) => order.includes(label));
  const candidates = columnKinds(table).filter(
    ({ name, mayGroup }) => mayGroup && !taken.includes(name) && !isOrdered(name),
  );
  const labelled = candidates.filter(({ kind }) => kind === "text");
  if (labelled.length === 1) return { group: labelled[0].name };
  if (candidates.length === 0 && isUnivariate && value === undefined) return { wide: true };
  const guess = candidates.length > 0 ? `, such as ${some(candidates.map(({ name }) => name))}` : "";
  throw new TwosampleError(
    `It is not plain which are the groups. Name their column with the option group${guess}; ` +
      (isUnivariate ? "or set wide if each column is a group." : "or give a file for each."),
  );
}

function groupPerFile(files: readonly NamedTable[], selection: Selection): Groups & { layout: string } {
  if (selection.group !== undefined || selection.wide || selection.only) {
    throw new TwosampleError("With several files each is one group, so leave out the options group, wide and only.");
  }
  const split = ({ name, table }: NamedTable, value: Selection["value"]): Groups =>
    naming(name, () => splitGroups(table, { ...selection, value }));
  const parts = files.map((file) => split(file, selection.value));
  const { variables } = parts[0];
  const groups = files.map((file, k) => {
    const own = parts[k].variables;
    if (own.length !== variables.length) {
      throw new TwosampleError(
        `${describeValue(file.name)} has ${plural(own.length, "column")} of values and ${describeValue(files[0].name)} ` +
          `has ${variables.length}. Name those to use with the option value.`,
      );
    }
    // Several variables are matched by name, whatever their order. A lone one may be named after its group.
    const isAligned = own.length === 1 || own.every((name, j) => name === variables[j]);
    const [group] = (isAligned ? parts[k] : split(file, variables)).groups;
    return { ...group, name: file.name, locate: (i: number, j: number) => `${file.name}: ${group.locate(i, j)}` };
  });
  return { groups, variables, warnings: parts.flatMap(({ warnings }) => warnings), layout: "Each file is a group." };
}

function naming<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof TwosampleError ? new TwosampleError(`${file}: ${error.message}`) : error;
  }
}
