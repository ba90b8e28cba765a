import { TwosampleError } from "../numerics/error.js";
import type { Alternative, Interval } from "./alternative.js";
import { printResult } from "./print.js";

/** The fields that a test's result can have, beside its details. */
export interface ResultFields {
  /** The name of the test, with the variant used. */
  method: string;
  statistic: number;
  /** What the statistic is called, such as "t". */
  statisticName?: string;
  /** One number, or numerator and denominator. */
  df?: number | [number, number];
  pValue: number;
  /** The Monte Carlo standard error of a resampled p-value. */
  pValueStandardError?: number;
  /** What `estimate`, `confInt`, `nullValue` and `alternative` speak of. */
  estimand?: string;
  estimate?: number | number[];
  confInt?: Interval;
  confLevel?: number;
  nullValue?: number | number[];
  alternative?: Alternative;
  criticalValue?: number;
  warnings: string[];
}

/**
 * What every test returns. `Details` is the method's own, and `Fields` narrows the shared fields that it always fills.
 * It prints as a short report. `JSON.stringify` writes infinities as the strings "Infinity" and "-Infinity".
 */
export type TestResult<Details = object, Fields = object> = Omit<ResultFields, keyof Fields> &
  Fields & { details: Details };

/** A result of any test. The p-value is null while a sequential test has not ended, or if no split could vote. */
export type AnyTestResult = TestResult<object, { pValue: number | null; confInt?: Interval | null }>;

const RESULT = Symbol.for("twosample.result");

const resultPrototype = Object.defineProperties(
  {},
  {
    [RESULT]: { value: true },
    toString: { value: report },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: report },
    toJSON: {
      value(this: object): unknown {
        return jsonSafe(this);
      },
    },
  },
);

/** Makes a result. Fields that are undefined are left out, and a NaN anywhere in it is an error. */
export function testResult<Fields extends AnyTestResult>(fields: Fields): Fields {
  requireDefined(fields, fields.method);
  const result = Object.create(resultPrototype);
  for (const name in fields) if (fields[name] !== undefined) result[name] = fields[name];
  return result;
}

export function isTestResult(value: unknown): value is AnyTestResult {
  return typeof value === "object" && value !== null && RESULT in value;
}

/** The last guard against a silent NaN, for any returned value. A method should name the cause before this does. */
export function requireDefined<Value>(value: Value, method: string): Value {
  const path = pathOfNaN(value);
  if (path === undefined) return value;
  throw new TwosampleError(
    `${method}: ${path.slice(1) || "the result"} is undefined for these data. ` +
      "Check for constant or duplicated values, and for values so large or small that they need another unit.",
  );
}

/** A copy that JSON can hold whole: typed arrays become arrays, and infinities strings. */
export function jsonSafe(value: unknown): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], jsonSafe);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, jsonSafe(inner)]));
}

function report(this: AnyTestResult): string {
  return printResult(this);
}

function pathOfNaN(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return Number.isNaN(value) ? "" : undefined;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const items = value as unknown[];
    for (let i = 0; i < items.length; i++) {
      const path = pathOfNaN(items[i]);
      if (path !== undefined) return `[${i}]${path}`;
    }
    return undefined;
  }
  for (const name in value) {
    const path = pathOfNaN((value as Record<string, unknown>)[name]);
    if (path !== undefined) return `.${name}${path}`;
  }
  return undefined;
}
