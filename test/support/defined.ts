import { expect } from "vitest";

/** No NaN anywhere, p-values in [0, 1], and intervals in order. */
export function expectDefined(value, where) {
  if (typeof value === "number" && Number.isNaN(value)) expect.fail(`${where} is NaN`);
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value)) expectDefined(inner, `${where}.${key}`);
  if (typeof value.pValue === "number") expect(value.pValue >= 0 && value.pValue <= 1, `${where}.pValue`).toBe(true);
  if (typeof value.confInt?.[0] === "number")
    expect(value.confInt[0] <= value.confInt[1], `${where}.confInt`).toBe(true);
}

/** Makes any write to the value throw. */
export function frozen(value) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  Object.values(value).forEach(frozen);
  return Object.freeze(value);
}
