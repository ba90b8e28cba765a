import { describeValue, plural } from "../inference/format.js";
import type { ArgumentKind, Procedure } from "../methods/procedure.js";
import { TwosampleError } from "../numerics/error.js";
import type { Group, Groups } from "../tables/groups.js";
import { some } from "../tables/table.js";
import type { Need } from "./find-groups.js";

const SETTINGS: readonly ArgumentKind[] = ["number", "numbers", "function"];

/** The positional arguments that hold observations. */
export function dataArguments(procedure: Procedure): [name: string, kind: ArgumentKind][] {
  return Object.entries(procedure.arguments).filter(([, kind]) => !SETTINGS.includes(kind));
}

/** The positional arguments that do not. */
export function settingArguments(procedure: Procedure): [name: string, kind: ArgumentKind][] {
  return Object.entries(procedure.arguments).filter(([, kind]) => SETTINGS.includes(kind));
}

export function needOf(procedure: Procedure, hasClusterColumn: boolean): Need {
  const data = dataArguments(procedure);
  const [[, kind]] = data;
  return {
    isUnivariate: kind === "vector" || kind === "vectors" || (kind === "clusters" && hasClusterColumn),
    isGrouped: data.length > 1 || isList(kind),
  };
}

/**
 * Runs a procedure on groups. `settings` holds its options and any positional arguments that are not data. A second
 * sample that is not there is passed as null, which some tests take as the one-sample problem.
 */
export function callOnGroups(
  procedure: Procedure,
  { groups, levels }: Groups,
  settings: Record<string, unknown>,
): unknown {
  const data = dataArguments(procedure);
  const [[, kind]] = data;
  const given = { ...settings };
  let used = groups;
  if (isList(kind)) {
    if (levels && "levels" in procedure.options) given.levels ??= levels;
    given[data[0][0]] = groups.map((group) => shaped(group, kind));
  } else if (data.length === 1 && groups.length > 1 && "groups" in procedure.options) {
    used = [];
    given[data[0][0]] = groups.flatMap(({ rows }) => rows);
    given.groups = groups.flatMap(({ name, rows }) => rows.map(() => name));
  } else {
    if (groups.length > data.length) throw wrongCount(procedure, groups, data.length);
    if (kind === "clusters") requireSeparateClusters(groups);
    data.forEach(([name], k) => (given[name] = k < groups.length ? shaped(groups[k], kind) : null));
  }
  try {
    return call(procedure, given);
  } catch (error) {
    throw error instanceof TwosampleError && kind !== "clusters" ? located(error, procedure, used) : error;
  }
}

/** Calls a procedure with its positional arguments and its options all given by name. */
export function call(procedure: Procedure, given: Record<string, unknown>): unknown {
  const names = Object.keys(procedure.arguments);
  const options = Object.fromEntries(Object.entries(given).filter(([name]) => !names.includes(name)));
  return (procedure.run as (...args: unknown[]) => unknown)(...names.map((name) => given[name]), options);
}

/** Which group each argument is, as in `x is "placebo" (12 rows)`. */
export function describeGroups(procedure: Procedure, groups: readonly Group[]): string {
  const roles = roleNames(procedure, groups);
  return `${groups.map(({ name, rows }, k) => `${roles[k]} is ${describeValue(name)} (${plural(rows.length, "row")})`).join("; ")}.`;
}

export function wrongCount({ name }: Procedure, groups: readonly Group[], wanted: number): TwosampleError {
  const hint = groups.length > wanted ? `Pick ${wanted} with the option only.` : "Check the option group.";
  const names = some(groups.map((group) => group.name));
  return new TwosampleError(
    `${name} takes ${plural(wanted, "group")}, but the data have ${groups.length}: ${names}. ${hint}`,
  );
}

function roleNames(procedure: Procedure, groups: readonly Group[]): string[] {
  const names = dataArguments(procedure).map(([name]) => name);
  if (isList(procedure.arguments[names[0]])) return groups.map((_, k) => `${names[0]}[${k}]`);
  return groups.length > names.length ? groups.map((_, k) => `group ${k}`) : names;
}

function isList(kind: ArgumentKind): boolean {
  return kind === "vectors" || kind === "matrices";
}

function shaped({ rows, clusters, response }: Group, kind: ArgumentKind): unknown {
  if (kind === "vector" || kind === "vectors") return rows.map(([value]) => value);
  if (kind === "clusters" && clusters) return byCluster(rows, clusters);
  if (kind !== "regression") return rows;
  if (response === undefined) throw new TwosampleError("Name the column to predict with the option response.");
  return { x: rows, y: response };
}

function byCluster(rows: number[][], clusters: string[]): number[][] {
  const members = new Map(clusters.map((name): [string, number[]] => [name, []]));
  clusters.forEach((name, i) => members.get(name)!.push(rows[i][0]));
  return [...members.values()];
}

function requireSeparateClusters([first, second]: readonly Group[]): void {
  const inFirst = new Set(first.clusters);
  const shared = second?.clusters?.find((name) => inFirst.has(name));
  if (shared === undefined) return;
  throw new TwosampleError(
    `The cluster ${describeValue(shared)} is in both groups, and this method needs each in one. ` +
      "If they are different clusters, give them different names.",
  );
}

/** Turns the library's "x: row 3, column 0" into the place in the file. */
function located(error: TwosampleError, procedure: Procedure, groups: readonly Group[]): TwosampleError {
  for (const [k, role] of roleNames(procedure, groups).entries()) {
    const place = /^(?:\.x)?(?:: row (\d+), column (\d+)|\[(\d+)\])/.exec(error.message.slice(role.length));
    if (!error.message.startsWith(role) || place === null || groups[k] === undefined) continue;
    const where = groups[k].locate(Number(place[1] ?? place[3]), Number(place[2] ?? 0));
    return new TwosampleError(where + error.message.slice(role.length + place[0].length));
  }
  return error;
}
