const MAX_DEPTH = 6;
const MAX_ENTRIES = 200;

/**
 * A short hash of a drawn data set: its shape, and up to 200 evenly spread entries of each array.
 * Numbers are rounded to single precision, so that machines whose last digits differ still agree.
 */
export function fingerprint(data: unknown): string {
  const single = new Float32Array(1);
  const bits = new Int32Array(single.buffer);
  const seen = new Set<object>();
  let hash = 0x811c9dc5;

  function absorb(value: number): void {
    single[0] = Number.isNaN(value) ? -Infinity : value;
    hash = Math.imul(hash ^ bits[0], 0x9e3779b1);
    hash ^= hash >>> 15;
  }

  function visit(value: unknown, depth: number): void {
    if (typeof value === "number" || typeof value === "boolean") return absorb(Number(value));
    if (typeof value === "string") return [...value].forEach((letter) => absorb(letter.charCodeAt(0)));
    if (typeof value !== "object" || value === null || depth > MAX_DEPTH || seen.has(value)) return;
    seen.add(value);
    const entries = (Array.isArray(value) || ArrayBuffer.isView(value) ? value : Object.values(value)) as unknown[];
    absorb(entries.length);
    const stride = Math.ceil(entries.length / MAX_ENTRIES);
    for (let i = 0; i < entries.length; i += stride) visit(entries[i], depth + 1);
  }

  visit(data, 0);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
