import { dense, type Dense } from "../numerics/dense.js";
import { TwosampleError } from "../numerics/error.js";
import { Borrowed } from "../numerics/linear/borrowed.js";
import { describeValue, plural } from "./format.js";

/** A number, or a missing one: `null`, `undefined` or `NaN`. */
export type Observation = number | null | undefined;

/** An array, a typed array, a danfo Series, or an ml-matrix Matrix or danfo DataFrame with one column. */
export type VectorLike = ArrayLike<Observation> | { readonly values: readonly unknown[] } | { to2DArray(): number[][] };

/** Rows of observations: nested arrays, an ml-matrix Matrix or a danfo DataFrame. A vector is one column. */
export type MatrixLike = readonly ArrayLike<Observation>[] | VectorLike;

export type Label = string | number | boolean;

/** One label per observation: an array, a typed array or a danfo Series. */
export type LabelsLike = ArrayLike<Label> | { readonly values: readonly unknown[] };

export interface ValueRules {
  /** Keep missing values, as NaN, instead of refusing them. */
  allowMissing?: boolean;
  /** Accept ±Infinity, as a method that only orders the values can. */
  allowInfinite?: boolean;
}

export interface MatrixRules extends ValueRules {
  /** 1 by default. */
  minRows?: number;
  /** For a method that starts from `centred`: wide rows may be read where they are, and are checked then. */
  borrow?: boolean;
}

/** Narrower rows are copied too quickly for borrowing to matter. */
const WIDE = 256;

/** Beyond this size, squares and products of values overflow. */
const LARGEST_VALUE = 1e150;

/** A copy of a vector as doubles. To drop missing values instead of refusing them, use `oneSample`. */
export function asVector(value: VectorLike, name: string, rules: ValueRules = {}): Float64Array {
  const items = vectorItems(value, name);
  const vector = new Float64Array(items.length);
  for (let i = 0; i < vector.length; i++) {
    const item = items[i];
    vector[i] = isOrdinary(item) ? item : unusual(item, `${name}[${i}]`, rules);
  }
  return vector;
}

/** A matrix of doubles with at least one column: a copy, unless `rules` let it be borrowed. */
export function asMatrix(value: MatrixLike, name: string, rules: MatrixRules = {}): Dense {
  const rows = asList(value, name, "an array of rows");
  requireAtLeast(rows.length, rules.minRows ?? 1, name, "row");
  if (!isList(rows[0])) return dense(rows.length, 1, asVector(rows as VectorLike, name, rules));

  const columns = rows[0].length;
  requireAtLeast(columns, 1, name, "column");
  const readRow = (i: number, out: Float64Array, start: number = 0): void => {
    const row = rows[i];
    if (!isList(row) || row.length !== columns) {
      const found = isList(row) ? `has ${plural(row.length, "value")}` : `is ${describeValue(row)}`;
      throw new TwosampleError(`${name}: row ${i} ${found}, but row 0 has ${columns}. Make the rows equally long.`);
    }
    for (let j = 0; (j = copyOrdinary(row, j, out, start)) < columns; j++) {
      out[start + j] = unusual(row[j], `${name}: row ${i}, column ${j}`, rules);
    }
  };
  if (rules.borrow && columns >= Math.max(WIDE, rows.length)) {
    const lines = Array.from(rows);
    if (lines.every(isList) && lines.every(({ length }) => length === columns)) return new Borrowed(lines, readRow);
  }
  const matrix = dense(rows.length, columns);
  for (let i = 0; i < rows.length; i++) readRow(i, matrix.data, i * columns);
  return matrix;
}

/** Numbers the distinct labels from 0 in order of first appearance. */
export function asLabels(value: LabelsLike, name: string): { codes: Int32Array; levels: Label[] } {
  const items = vectorItems(value, name);
  const levels = new Map<Label, number>();
  const codes = new Int32Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const label = items[i] as Label;
    if (!["string", "number", "boolean"].includes(typeof label) || Number.isNaN(label)) {
      throw new TwosampleError(`${name}[${i}] is ${describeValue(label)}. Give every observation a label.`);
    }
    if (!levels.has(label)) levels.set(label, levels.size);
    codes[i] = levels.get(label)!;
  }
  return { codes, levels: [...levels.keys()] };
}

/** The items of any accepted container, unchecked and not copied. `wanted` completes "x must be …". */
export function asList(value: unknown, name: string, wanted: string): ArrayLike<unknown> {
  if (isList(value)) return value;
  if (typeof value === "object" && value !== null) {
    if ("to2DArray" in value && typeof value.to2DArray === "function") return value.to2DArray();
    if ("values" in value && Array.isArray(value.values)) return value.values;
  }
  throw new TwosampleError(`${name} must be ${wanted}, but is ${describeValue(value)}.`);
}

export function requireAtLeast(count: number, least: number, name: string, noun: string): void {
  if (count < least) {
    throw new TwosampleError(`${name} has ${plural(count, noun)}, and this method needs at least ${least}.`);
  }
}

function vectorItems(value: unknown, name: string): ArrayLike<unknown> {
  const items = asList(value, name, "an array of values");
  if (!isList(items[0])) return items;
  const rows = Array.from(items);
  if (rows.every((row) => isList(row) && row.length === 1)) return rows.map((row) => (row as unknown[])[0]);
  throw new TwosampleError(`${name} must be one column of values, but is a table. Pick one of its columns.`);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Copies items from `from` on, item j to `out[start + j]`, and returns where it met an unusual one, or the end. */
function copyOrdinary(items: ArrayLike<unknown>, from: number, out: Float64Array, start: number): number {
  const { length } = items;
  for (let j = from; j < length; j++) {
    const item = items[j];
    if (!isOrdinary(item)) return j;
    out[start + j] = item;
  }
  return length;
}

function isOrdinary(item: unknown): item is number {
  return typeof item === "number" && Math.abs(item) <= LARGEST_VALUE;
}

function unusual(item: unknown, where: string, { allowMissing, allowInfinite }: ValueRules): number {
  if (item === null || item === undefined || Number.isNaN(item)) {
    if (allowMissing) return NaN;
    throw new TwosampleError(`${where} is missing, and this method needs complete data. Drop or fill in that row.`);
  }
  if (typeof item !== "number") {
    throw new TwosampleError(`${where} is ${describeValue(item)}, not a number. Convert it, or write null if missing.`);
  }
  if (allowInfinite) return item;
  throw new TwosampleError(
    Number.isFinite(item)
      ? `${where} is ${item}, too large to compute with. Change the unit, or mark it as missing.`
      : `${where} is ${item}, and this method needs finite values. Correct it, or mark it as missing.`,
  );
}
