import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { REPRODUCTION_MIME } from "../../src/notebook/host.js";
import { joinLines } from "../../src/notebook/ipynb.js";
import { ROOT } from "../support/cli.js";
import { expectClose } from "../support/close.js";

export const FOLDER = join(ROOT, "notebooks");

/** `[name, notebook, path]` for each lesson. */
export const lessons = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".ipynb"))
  .map((file) => [
    file.replace(".ipynb", ""),
    JSON.parse(readFileSync(join(FOLDER, file), "utf8")),
    join(FOLDER, file),
  ]);

export const hasTag = (cell, tag) => cell.metadata.tags?.includes(tag) ?? false;

export const bundlesOf = (cell) => (cell.outputs ?? []).flatMap((output) => output.data ?? []);

/** The code in the folded solution that follows the answer cell at `index`. */
export function solutionFor(notebook, index) {
  const folded = notebook.cells.slice(index).find((cell) => joinLines(cell.source).includes("<details>"));
  const [details] = /<details>[^]*?<\/details>/.exec(joinLines(folded.source));
  return [...details.matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => code).join("\n");
}

const NUMBER = /-?\d+(?:\.\d+)?/g;

/** Outputs must agree to the digits shown, and figures to the tenth of a pixel at which they are stored. */
export function expectSameOutputs(actual, stored, where) {
  const [ours, theirs] = [actual, stored].map((outputs) => outputs.map(comparable));
  expect(
    ours.map(({ shown }) => shown),
    where,
  ).toEqual(theirs.map(({ shown }) => shown));
  ours.forEach(({ coordinates }, k) =>
    expectClose(coordinates, theirs[k].coordinates, { abs: 0.11 }, `${where}: figure`),
  );
}

function comparable(output) {
  if (!output.data) return { shown: joinLines(output.text ?? `${output.ename}: ${output.evalue}`), coordinates: [] };
  const { "image/svg+xml": image = "", [REPRODUCTION_MIME]: ledger, ...rest } = output.data;
  const svg = joinLines(image).replace(/figure-[0-9a-z]+-/g, "");
  const texts = Object.entries(rest).map(([type, value]) => [
    type,
    type.startsWith("text/") ? joinLines(value) : value,
  ]);
  return {
    shown: {
      ...Object.fromEntries(texts),
      statuses: ledger?.rows.map(({ status }) => status),
      labels: svg.match(/(?<=>)[^<]+/g),
      marks: svg.replace(NUMBER, ""),
    },
    coordinates: (svg.match(NUMBER) ?? []).map(Number),
  };
}
