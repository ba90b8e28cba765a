import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Dense } from "../../src/numerics/dense.js";

type Numbers = ArrayLike<number | null | undefined>;

/** Writes an R expression that rebuilds the input, and the doubles that it reads in order, so that no digit is lost. */
export function writeRInput(input: object, folder: string): void {
  const binary = join(folder, "input.bin");
  writeFileSync(binary, "");
  writeFileSync(join(folder, "input.R"), expression(input));

  function expression(value: unknown): string {
    if (value === null || value === undefined) return "NULL";
    if (typeof value === "number") return doubles([value]);
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
    if (isNumbers(value)) return doubles(value);
    if (isDense(value)) return matrix(value.data, value.rows);
    if (Array.isArray(value)) {
      const rectangular = value.every((item) => isNumbers(item) && item.length === value[0].length);
      if (rectangular)
        return matrix(
          value.flatMap((item) => Array.from(item as Numbers)),
          value.length,
        );
      return `${value.every((item) => typeof item !== "object") ? "c" : "list"}(${value.map(expression).join(",\n")})`;
    }
    const fields = Object.entries(value).map(([name, field]) => `${JSON.stringify(name)} = ${expression(field)}`);
    return `list(${fields.join(",\n")})`;
  }

  function matrix(values: Numbers, rows: number): string {
    return `matrix(${doubles(values)}, nrow = ${rows}, byrow = TRUE)`;
  }

  function doubles(values: Numbers): string {
    appendFileSync(binary, new Uint8Array(Float64Array.from(values, (value) => value ?? NaN).buffer));
    return `read_doubles(${values.length})`;
  }
}

function isNumbers(value: unknown): value is Numbers {
  return ArrayBuffer.isView(value) || (Array.isArray(value) && value.every((item) => typeof (item ?? 0) === "number"));
}

function isDense(value: object): value is Dense {
  return "rows" in value && "data" in value && value.data instanceof Float64Array;
}
