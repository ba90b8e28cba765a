/** A number to `digits` significant digits, without trailing zeros. Integers stay whole. */
export function formatNumber(value: number, digits: number = 4): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size < 1e15 && Number.isInteger(value)) return String(value);
  if (size < 1e-4 || size >= 1e15) return value.toExponential(digits - 1).replace(/\.?0+e/, "e");
  // A large number keeps one decimal, so that a rank sum of 55850.5 is not shown as 55850.
  return String(Number(size >= 10 ** (digits - 1) ? value.toFixed(1) : value.toPrecision(digits)));
}

/** A short description of any value, for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "an array";
  if (typeof value === "bigint") return `the BigInt ${value}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** "1 row", "2 rows". */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
