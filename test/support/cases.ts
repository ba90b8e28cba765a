import Papa from "papaparse";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { expectClose } from "./close.js";

const ROOT = new URL("../../", import.meta.url);
const tables = new Map();

/**
 * One test for each reference case in a JSON file. A case is `{ id, function, args, expect, source }`. `expect` maps a
 * dotted path in the result ("" is the result itself) to `{ value, rel?, abs? }` or `{ equals }`, and `source` says
 * where the values come from. In `args`, `{ csv, as: "vector" | "matrix", columns?, where? }` reads a file, by its path
 * from the project's root; without `columns` it takes all but those in `where` and `except`.
 */
export function testCases(file, library) {
  for (const { id, function: name, args, expect: expectations } of JSON.parse(readFileSync(file, "utf8"))) {
    test(`${name}: ${id}`, async () => {
      const result = await library[name](...args.map(loadArgument));
      for (const [path, wanted] of Object.entries(expectations)) {
        const actual = path === "" ? result : path.split(".").reduce((value, key) => value?.[key], result);
        if ("equals" in wanted) expect(plain(actual), path).toEqual(wanted.equals);
        else expectClose(actual, wanted.value, { rel: wanted.rel ?? 0, abs: wanted.abs ?? 0 }, path);
      }
    });
  }
}

/** Some columns of a CSV file, as a vector or as rows. Missing cells are null. */
export function readCsv({ csv, as = "matrix", columns, where = {}, except = [] }) {
  const [header, ...rows] = parsed(csv);
  const names = columns ?? header.filter((name) => !(name in where) && !except.includes(name));
  const position = new Map(header.map((name, j) => [name, j]));
  const unknown = [...names, ...Object.keys(where)].find((name) => !position.has(name));
  if (unknown) throw new Error(`${csv} has no column ${unknown}`);
  const filters = Object.entries(where).map(([name, value]) => [position.get(name), cell(String(value))]);
  const picked = rows
    .filter((row) => filters.every(([j, value]) => cell(row[j]) === value))
    .map((row) => names.map((name) => cell(row[position.get(name)])));
  return as === "vector" ? picked.map(([value]) => value) : picked;
}

function loadArgument(value) {
  if (Array.isArray(value)) return value.map(loadArgument);
  if (value === null || typeof value !== "object") return value;
  if ("csv" in value) return readCsv(value);
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, loadArgument(inner)]));
}

function parsed(csv) {
  if (!tables.has(csv)) {
    const bytes = readFileSync(new URL(csv, ROOT));
    const text = (csv.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString("utf8");
    tables.set(csv, Papa.parse(text.replace(/\r?\n$/, ""), { delimiter: "," }).data);
  }
  return tables.get(csv);
}

function cell(text) {
  if (text === "" || text === "NA") return null;
  return Number.isNaN(Number(text)) ? text : Number(text);
}

function plain(value) {
  const write = (_, item) =>
    ArrayBuffer.isView(item) ? [...item] : item === Infinity || item === -Infinity ? String(item) : item;
  return value === undefined ? value : JSON.parse(JSON.stringify(value, write));
}
