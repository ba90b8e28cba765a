// Changes to the observations in a procedure's example, whatever their shape.
import { Random } from "../../src/index.js";

/** How many levels of lists lie above a sample's rows, for each kind of argument that holds observations. */
const DEPTHS = { vector: 0, matrix: 0, clusters: 0, labels: 0, vectors: 1, matrices: 1 };

/** The arguments with `change(rows, kind)` applied to each sample. A row is a value, or a list of them. */
export function mapSamples(procedure, args, change) {
  const kinds = Object.values(procedure.arguments);
  return args.map((value, i) => {
    const kind = kinds[i];
    if (value === null) return value;
    if (kind === "regression") return { x: change(value.x, "matrix"), y: change(value.y, "vector") };
    if (!(kind in DEPTHS)) return value;
    return DEPTHS[kind] === 0 ? change(value, kind) : value.map((sample) => change(sample, kind));
  });
}

/** The arguments with `change(value, row, column)` applied to each observed number. */
export function mapValues(procedure, args, change) {
  const apply = (value, i, j) => (value === null || Number.isNaN(value) ? value : change(value, i, j));
  return mapSamples(procedure, args, (rows, kind) =>
    kind === "labels"
      ? rows
      : rows.map((row, i) => (Array.isArray(row) ? row.map((value, j) => apply(value, i, j)) : apply(row, i, 0))),
  );
}

/** What each invariance of the registry does to the arguments. `amount`, from 0 to 1, picks one such change. */
export const INVARIANCES = {
  "row-order": (procedure, args, amount) => [
    mapSamples(procedure, args, (rows) => new Random(Math.round(1000 * amount)).shuffle([...rows])),
  ],
  swap: (procedure, [first, ...rest]) => {
    const isList = ["vectors", "matrices"].includes(Object.values(procedure.arguments)[0]);
    return [isList ? [[...first].reverse(), ...rest] : [rest[0], first, ...rest.slice(1)]];
  },
  shift: (procedure, args, amount) => [
    mapValues(procedure, args, (value) => value + (amount < 0.5 ? 1e7 : -1e7 * amount)),
  ],
  scale: (procedure, args, amount) =>
    [1e-9, 1e9, 10 ** (18 * amount - 9)].map((unit) => mapValues(procedure, args, (value) => value * unit)),
  monotone: (procedure, args, amount) => [mapValues(procedure, args, (value) => value ** 3 + (amount + 0.1) * value)],
};

/** Awkward forms of the example. Those marked `refused` have no answer. */
export function awkwardForms(procedure, args) {
  const samples = (change) => mapSamples(procedure, args, change);
  const values = (change) => mapValues(procedure, args, change);
  const firstValue = (replacement) => values((value, i, j) => (i === 0 && j === 0 ? replacement : value));
  let groups = 0;
  const apart = samples((rows, kind) => {
    const offset = 1000 * groups++;
    return kind === "labels"
      ? rows
      : rows.map((row) => (Array.isArray(row) ? row.map((v) => v && v + offset) : row + offset));
  });
  return [
    { name: "no rows", args: samples(() => []), refused: true },
    { name: "text", args: values(() => "high"), refused: true },
    { name: "all missing", args: values(() => null), refused: true },
    { name: "not a list", args: samples(() => 3), refused: true },
    { name: "no arguments", args: [], refused: true },
    { name: "one row", args: samples((rows) => rows.slice(0, 1)) },
    { name: "two rows", args: samples((rows) => rows.slice(0, 2)) },
    { name: "three rows", args: samples((rows) => rows.slice(0, 3)) },
    { name: "all equal", args: values(() => 1) },
    { name: "all zero", args: values(() => 0) },
    { name: "two distinct values", args: values((value) => Number(value > 0)) },
    { name: "a constant column", args: values((value, i, j) => (j === 0 ? 0.1 : value)) },
    { name: "identical rows", args: samples((rows) => rows.map(() => rows[0])) },
    {
      name: "a duplicated column",
      args: samples((rows) => rows.map((row) => (row?.length > 1 ? [row[1], ...row.slice(1)] : row))),
    },
    {
      name: "a short row",
      args: samples((rows) => rows.map((row, i) => (i === 1 && Array.isArray(row) ? row.slice(1) : row))),
    },
    { name: "separated groups", args: apart },
    { name: "a missing value", args: firstValue(NaN) },
    { name: "an infinite value", args: firstValue(Infinity) },
    { name: "a wild value", args: firstValue(1e12) },
  ];
}
