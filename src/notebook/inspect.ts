import { formatNumber, plural } from "../inference/format.js";

const MOST_ITEMS = 30;
const DEEPEST = 4;
const LINE_WIDTH = 90;

/** Any value as text. Node's own printer would not do: both kernels must show the same, to the same digits. */
export function inspect(value: unknown, digits: number = 6, depth: number = 0): string {
  if (typeof value === "number") return formatNumber(value, digits);
  if (typeof value === "string") return depth === 0 ? value : JSON.stringify(value);
  if (typeof value === "function") return `[function ${value.name || "without a name"}]`;
  if (typeof value !== "object" || value === null) return String(value);

  // Judged by tag, since a cell's objects may come from another realm.
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === "Date") return (value as Date).toJSON() ?? "Invalid Date";
  if (tag === "Error" || tag === "RegExp") return String(value);
  if (depth >= DEEPEST) return "…";

  const inner = (item: unknown): string => inspect(item, digits, depth + 1);
  if (Symbol.iterator in value && ("length" in value || "size" in value)) {
    const prefix = tag === "Map" || tag === "Set" ? `${tag} ` : "";
    return prefix + enclose("[", Array.from(value as Iterable<unknown>), inner, "]");
  }
  return enclose("{", Object.entries(value), ([name, item]) => `${name}: ${inner(item)}`, "}");
}

function enclose<Item>(open: string, items: Item[], show: (item: Item) => string, close: string): string {
  const parts = items.slice(0, MOST_ITEMS).map(show);
  if (items.length > MOST_ITEMS) parts.push(`… ${plural(items.length - MOST_ITEMS, "more item")}`);
  const line = parts.join(", ");
  if (line.length <= LINE_WIDTH || items.every((item) => typeof item === "number")) return open + line + close;
  return `${open}\n${parts.join(",\n").replace(/^/gm, "  ")}\n${close}`;
}
