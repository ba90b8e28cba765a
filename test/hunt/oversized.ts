// Calls far beyond what any quadratic method could do. Under a 1 GB heap, each must be answered or refused, or be
// within its limit and show progress.
// Usage: oversized.ts FIRST KINDS [FILTER] prints a line of JSON before and after each call, from call number FIRST on.
import { procedures, Random, TwosampleError } from "twosample";
import { setProgressListener } from "../../src/numerics/progress.js";
import { mapSamples } from "../support/observations.js";
import { withOptions } from "../support/variants.js";

const SIZE = 100_000;
/** Work that shows progress is cancelled after this long. */
const CANCEL_MS = 20_000;
const CANCELLED = new Error("cancelled");
const [first, kinds, filter = ""] = process.argv.slice(2);

const few = (procedure) =>
  Object.fromEntries(
    ["resamples", "splits"].filter((name) => procedure.options[name]?.default > 99).map((name) => [name, 99]),
  );

/** Repeats a list to `length`, moving each repeated fraction a little so that there are no ties. */
function stretched(list, length, random) {
  const moved = (value) =>
    Array.isArray(value)
      ? value.map(moved)
      : typeof value === "number" && value % 1
        ? value * (1 + random.uniform() / 2)
        : value;
  return Array.from({ length }, (_, i) => moved(list[i % list.length]));
}

function callsOf(procedure) {
  const random = new Random(1);
  const example = procedure.example(random);
  const grown = (change) => () => withOptions(procedure, mapSamples(procedure, example, change), few(procedure));
  const shapes = Object.values(procedure.arguments);
  const hasRows = procedure.layout !== "none";
  const hasColumns = shapes.some((kind) => ["matrix", "matrices", "clusters", "regression"].includes(kind));
  const counts = Object.keys(procedure.options).filter(
    (name) => name !== "seed" && /whole/.test(procedure.options[name].wanted),
  );
  return [
    ...counts.map((name) => ["counts", `${name}: 1e12`, () => withOptions(procedure, example, { [name]: 1e12 })]),
    ...shapes.flatMap((kind, i) =>
      kind === "number" ? [["counts", `argument ${i}: 1e12`, () => example.with(i, 1e12)]] : [],
    ),
    ...(hasRows ? [["rows", `${SIZE} rows`, grown((rows) => stretched(rows, SIZE, random))]] : []),
    ...(hasColumns
      ? [
          [
            "columns",
            `${SIZE} columns`,
            grown((rows) => rows.map((row) => (Array.isArray(row) ? stretched(row, SIZE, random) : row))),
          ],
        ]
      : []),
  ].flatMap(([kind, call, make]) => (kinds.includes(kind) ? [{ procedure, call, make }] : []));
}

const calls = procedures.filter(({ paper, name }) => new RegExp(filter).test(`${paper} ${name}`)).flatMap(callsOf);
for (const [index, { procedure, call, make }] of calls.entries()) {
  if (index < Number(first)) continue;
  const report = (fields) => console.log(JSON.stringify({ index, name: procedure.name, call, ...fields }));
  const args = make();
  report({});
  const started = performance.now();
  setProgressListener(({ done, total }) => {
    if (done > 0 && done < total && performance.now() - started > CANCEL_MS) throw CANCELLED;
  });
  let outcome = "answered";
  try {
    procedure.run(...args);
  } catch (error) {
    if (error === CANCELLED) outcome = "cancelled";
    else outcome = error instanceof TwosampleError ? "refused" : `failed: ${error}`;
  }
  report({ outcome, ms: Math.round(performance.now() - started) });
}
