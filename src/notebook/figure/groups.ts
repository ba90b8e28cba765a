import * as Plot from "@observablehq/plot";
import { asMatrix, type MatrixLike } from "../../inference/input.js";
import type { AnyTestResult } from "../../inference/result.js";
import { fromRows, toRows } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";
import { centreColumns, crossProductEigen, gram } from "../../numerics/linear/index.js";
import { mean, quantile } from "../../numerics/summary.js";
import type { Displayable } from "../output.js";
import { colours } from "./colours.js";
import { plot } from "./plot.js";

interface Named {
  name: string;
  rows: number[][];
}

const MOST_POINTS = 600;
const MOST_GROUPS = 30;

/**
 * A first picture of some groups: dots and quartiles for one variable, a scatter for two, and the first two principal
 * components for more. `view` draws each group's mean across the columns instead, or the rows in their order.
 * Of many rows, an evenly spread 600 are drawn.
 *
 * @example plotGroups([{ name: "a", rows: [1, 2, 4] }, { name: "b", rows: [3, 5, 6] }], { variables: ["dose"] })
 */
export function plotGroups(
  groups: readonly { name: string; rows: MatrixLike }[],
  { variables = [], view }: { variables?: readonly string[]; view?: "profile" | "sequence" } = {},
): Displayable {
  if (!(groups?.length > 0 && groups.length <= MOST_GROUPS))
    throw new TwosampleError(`plotGroups draws from 1 to ${MOST_GROUPS} groups.`);
  const named = groups.map(({ name, rows }) => ({ name, rows: toRows(asMatrix(rows, name, { allowMissing: true })) }));
  const dimension = named[0].rows[0].length;
  if (view === "profile" && dimension > 1) return profiles(named);
  if (view !== "sequence" && dimension === 1) return strips(named, variables[0] ?? "Value");

  const points = thinned(named).filter(({ row }) => !row.some(Number.isNaN));
  const rows = points.map(({ row }) => row);
  const isReduced = dimension > (view === "sequence" ? 1 : 2);
  const places = isReduced ? components(rows) : rows;
  const [across, up] = isReduced ? ["First principal component", "Second principal component"] : variables;
  const marks = points.map(({ name, index }, k) => ({ name, index, first: places[k][0], second: places[k][1] ?? 0 }));
  const isSequence = view === "sequence";
  return plot({
    description: isSequence
      ? "The observations in the order of their rows."
      : "A dot for each complete row, coloured by group.",
    x: { label: isSequence ? "Row" : (across ?? "First variable"), inset: 8 },
    y: { label: (isSequence ? across : up) ?? "Value", inset: 8, grid: true },
    color: { type: "categorical", domain: named.map(({ name }) => name) },
    marks: [
      Plot.dot(marks, {
        x: isSequence ? "index" : "first",
        y: isSequence ? "first" : "second",
        fill: "name",
        fillOpacity: 0.7,
      }),
    ],
  });
}

/** A test's estimate and interval beside its null value, or nothing if it has no interval. */
export function plotEffect({
  estimate,
  confInt,
  nullValue,
  estimand = "Estimate",
}: AnyTestResult): Displayable | undefined {
  if (typeof estimate !== "number" || !confInt) return undefined;
  const reference = typeof nullValue === "number" ? [nullValue] : [];
  const finite = [estimate, ...confInt, ...reference].filter(Number.isFinite);
  const margin = (Math.max(...finite) - Math.min(...finite)) / 8 || 1;
  const domain = [Math.min(...finite) - margin, Math.max(...finite) + margin];
  return plot({
    description: "The estimate as a dot and its confidence interval as a bar. A dashed line marks the null value.",
    height: 110,
    marginTop: 10,
    x: { label: estimand, domain, clamp: true },
    marks: [
      Plot.ruleX(reference, { strokeDasharray: "4 4" }),
      Plot.ruleY([confInt], {
        y: null,
        x1: ([lower]) => Math.max(lower, domain[0]),
        x2: ([, upper]) => Math.min(upper, domain[1]),
        stroke: colours.blue,
        strokeWidth: 4,
      }),
      Plot.dotX([estimate], { r: 7, fill: colours.blue }),
    ],
  });
}

function strips(groups: Named[], label: string): Displayable {
  const domain = groups.map(({ name }) => name);
  const boxes = groups.flatMap(({ name, rows }) => {
    const values = rows.flat().filter((value) => !Number.isNaN(value));
    const [lower, middle, upper] = [0.25, 0.5, 0.75].map((share) => quantile(values, share));
    return values.length > 0 ? [{ name, lower, middle, upper }] : [];
  });
  // Multiples of the golden ratio spread the dots across the strip without a random draw.
  const dots = thinned(groups).map(({ name, row }, k) => ({ name, value: row[0], jitter: (k * 0.618034) % 1 }));
  return plot({
    description:
      "A dot for each observation, by group, over a box from the lower to the upper quartile with the median.",
    height: 60 + 64 * Math.min(groups.length, 12),
    marginTop: 10,
    x: { label, inset: 12 },
    y: { axis: null, domain: [-0.2, 1.2] },
    fy: {
      label: null,
      domain,
      axis: "left",
      tickFormat: (name: string) => (name.length > 24 ? `${name.slice(0, 23)}…` : name),
    },
    color: { type: "categorical", domain, legend: false },
    marks: [
      Plot.rect(boxes, { fy: "name", x1: "lower", x2: "upper", y1: -0.1, y2: 1.1, fill: "name", fillOpacity: 0.15 }),
      Plot.ruleX(boxes, { fy: "name", x: "middle", strokeWidth: 2 }),
      Plot.dot(dots, { fy: "name", x: "value", y: "jitter", fill: "name", fillOpacity: 0.75 }),
    ],
  });
}

function profiles(groups: Named[]): Displayable {
  const step = Math.ceil(groups[0].rows[0].length / MOST_POINTS);
  const means = groups.flatMap(({ name, rows }) =>
    rows[0].flatMap((_, j) =>
      j % step === 0 ? [{ name, column: j + 1, mean: mean(rows.map((row) => row[j]).filter(Number.isFinite)) }] : [],
    ),
  );
  return plot({
    description: "Each group's mean, column by column.",
    x: {
      label: "Column of values, in order",
      tickFormat: (column: number) => (Number.isInteger(column) ? String(column) : ""),
    },
    y: { label: "Mean", grid: true },
    color: { type: "categorical", domain: groups.map(({ name }) => name) },
    marks: [Plot.line(means, { x: "column", y: "mean", stroke: "name", z: "name" })],
  });
}

function thinned(groups: Named[]): { name: string; index: number; row: number[] }[] {
  return groups.flatMap(({ name, rows }) => {
    const step = Math.ceil((rows.length * groups.length) / MOST_POINTS);
    return rows.flatMap((row, i) => (i % step === 0 ? [{ name, index: i + 1, row }] : []));
  });
}

function components(rows: number[][]): number[][] {
  if (rows.length === 0) return [];
  const centred = centreColumns(fromRows(rows));
  const directions = toRows(crossProductEigen(centred).vectors).slice(0, 2);
  return directions.length === 0 ? rows.map(() => [0, 0]) : toRows(gram(centred, fromRows(directions)));
}
