import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listDatasets, loadDataset } from "../../src/index.js";
import { ROOT } from "../support/cli.js";

const catalogue = await listDatasets();

test("every data file is in the catalogue", () => {
  const files = readdirSync(join(ROOT, "data")).filter((file) => /\.csv(\.gz)?$/.test(file));
  expect(catalogue.map(({ file }) => file).sort()).toEqual(files.sort());
});

test.each(catalogue.map((entry) => [entry.name, entry]))(
  "%s loads, and is described and credited",
  async (name, entry) => {
    for (const field of ["description", "origin", "citation", "licence"]) expect(entry[field], field).toMatch(/\w/);
    const { columns, values } = await loadDataset(name);
    expect(values.length).toBeGreaterThan(0);
    expect(values.filter((row) => row.length !== columns.length)).toEqual([]);
    const described = Object.keys(entry.columns).flatMap((key) => {
      const [first, last = first] = key.split(" … ").map((column) => columns.indexOf(column));
      return columns.slice(first, last + 1);
    });
    expect(described.sort()).toEqual([...columns].sort());
  },
);

test("the tonsils are Table 1 of Fay and Malinovsky", async () => {
  const tonsils = await loadDataset("tonsils");
  const counts = (group) => [1, 2, 3].map((score) => tonsils.records({ group, score }).length);
  expect([counts("non-carrier"), counts("carrier")]).toEqual([
    [497, 560, 269],
    [19, 29, 24],
  ]);
});

test("a wrong name is answered with the right ones", async () => {
  await expect(loadDataset("../package")).rejects.toThrow(/no data set.*tonsils/);
  const tonsils = await loadDataset("tonsils");
  expect(() => tonsils.numbers("size")).toThrow(/no column "size".*"score"/);
  expect(() => tonsils.numbers("group")).toThrow(/holds "non-carrier", which is text/);
  expect(() => tonsils.numbers("score", { group: "Carrier" })).toThrow(/No row matches.*"carrier"/);
});
