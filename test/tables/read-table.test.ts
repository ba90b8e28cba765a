import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import * as XLSX from "xlsx";
import { Random, readTable, splitGroups } from "../../src/index.js";

const ROWS = [
  ["Contrôle", 1234.5],
  ["Contrôle", 2.25],
  ["drug", -3.5],
  ["drug", null],
  ["drug", 4100],
];
const CLEAN = "group,score\nContrôle,1234.5\nContrôle,2.25\ndrug,-3.5\ndrug,\ndrug,4100\n";
const EUROPEAN = "group;score\nContrôle;1.234,5\nContrôle;2,25\ndrug;-3,5\ndrug;\ndrug;4.100\n";
const records = ROWS.map(([group, score]) => ({ group, score }));
const withRowNames = (corner, separator) =>
  [
    `${corner}"group"${separator}"score"`,
    ...ROWS.map(([group, score], i) => [`"${i + 1}"`, `"${group}"`, score ?? "NA"].join(separator)),
  ].join("\n");

function workbook(sheets) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write(book, { type: "buffer" });
}

test.each(
  Object.entries({
    clean: CLEAN,
    "a byte-order mark": Buffer.from(`\ufeff${CLEAN}`),
    "UTF-16 with tabs": Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
    "unmarked big-endian UTF-16": Buffer.from(CLEAN, "utf16le").swap16(),
    "Windows-1252": Buffer.from(CLEAN, "latin1"),
    "decomposed accents": CLEAN.normalize("NFD"),
    gzip: gzipSync(CLEAN),
    "a Blob": new Blob([CLEAN]),
    "mixed line ends": CLEAN.replace("\n", "\r\n").replace("2.25\n", "2.25\r"),
    "decimal commas": EUROPEAN,
    "spaces between thousands": EUROPEAN.replaceAll(".", "\u202f"),
    "commas between thousands": CLEAN.replace("1234.5", '"1,234.5"').replace("4100", '"4,100"'),
    "a typographic minus": CLEAN.replace("-", "−"),
    "a sep= line": `sep=;\n${EUROPEAN}`,
    "a title": `Trial results, final\n\n${EUROPEAN}`,
    "a title as wide as the table": `Exported by,the lab\nVersion,2\n\n${CLEAN}`,
    "a padded title": `Results,\n${CLEAN}`,
    "empty rows": `\n${CLEAN.replace("2.25\n", "2.25\n,\n  \n")},\n`,
    "a row of totals": `${CLEAN}Total,5333.25\n`,
    "a separator at each row's end": CLEAN.replaceAll("\n", ",\n"),
    "padded cells": CLEAN.replaceAll(",", " , ").replaceAll("drug", ' "drug"'),
    "another letter case": CLEAN.replace("group,score", "GROUP,Score"),
    "R's write.csv": withRowNames('"",', ","),
    "R's write.table": withRowNames("", " "),
    "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    ...Object.fromEntries(
      ["NA", "NaN", "#N/A", ".", "n/a"].map((code) => [
        `missing as ${code}`,
        CLEAN.replace("drug,\n", `drug,${code}\n`),
      ]),
    ),
    "JSON records": JSON.stringify(records),
    "JSON from Python": JSON.stringify({ data: records }).replace("null", "NaN"),
    "JSON edited by hand": `// trial\n${JSON.stringify(records).replace("}]", "},]")}`,
    "JSON lines": records.map((record) => JSON.stringify(record)).join("\n"),
    "JSON columns": JSON.stringify({ group: ROWS.map(([group]) => group), score: ROWS.map(([, score]) => score) }),
    "a workbook": workbook({ Notes: [["Read me"]], Data: [["Trial"], [], ["group", "score"], ...ROWS] }),
  }),
)("%s", async (_, content) => {
  const table = await readTable(content);
  expect(table.labels("group")).toEqual(ROWS.map(([group]) => group));
  expect(table.numbers("score")).toEqual(ROWS.map(([, score]) => score ?? NaN));
});

test.each([
  ["one column with decimal commas", "dose\n1,5\n2,25\n3,5\n", "dose", [1.5, 2.25, 3.5]],
  ["pasted numbers with no header", "3.5\n1.25\n7\n", "column 1", [3.5, 1.25, 7]],
  ["labelled rows with no header", "a\t1\na\t2\nb\t3\n", "column 2", [1, 2, 3]],
  ["columns named by days", "rat,1,7\nr1,10,20\nr2,11,21\n", "7", [20, 21]],
  ["a title right above two columns of numbers", "Weights\nbefore,after\n5.5,7\n6.5,8\n", "after", [7, 8]],
  ["comments above them", "# Exported: 2024-02-15\n# Lab 2\nbefore,after\n5.5,7\n6.5,8\n", "before", [5.5, 6.5]],
  ["a title one cell narrower than the table", "Trial, final\nid,a,b\n1,5.5,7\n2,6.5,8\n", "b", [7, 8]],
  ["row names before a missing value", '"v"\n"r1" NA\n"r2" 2\n"r3" 3\n', "v", [NaN, 2, 3]],
  ["three decimals after a point", "a\tb\n1.250\t2\n3.125\t4\n", "a", [1.25, 3.125]],
  ["a mark learnt from another column", "a;b\n1,250;0,5\n3,125;4\n", "a", [1.25, 3.125]],
  ["a group that is called total", "g,v\npartial,1\ntotal,2\ntotal,3\n", "v", [1, 2, 3]],
  ["a name in Windows-1252's own range", Buffer.from([0x80, 10, 0x35, 10]), "€", [5]],
])("%s", async (_, content, column, values) => {
  expect((await readTable(content)).numbers(column)).toEqual(values);
});

describe("what cannot be settled names the place and the option", () => {
  test.each([
    ["g,v\na,1\n\na,<0.5\n", /Row 4, column "v" holds "<0.5".*option missing/, { missing: ["<0.5"] }, [1, NaN]],
    ['g,v\na,"1,234"\nb,5\n', /Row 2, column "v" holds "1,234".*option decimal/, { decimal: "." }, [1234, 5]],
    ["g;v\na;1.234\nb;5\n", /Row 2, column "v" holds "1.234".*option decimal/, { decimal: "," }, [1234, 5]],
    ["g;v\na;1,5\na;2,5\nb;3.5\n", /Row 4, column "v" holds "3.5".*decimal mark/, { skip: [4] }, [1.5, 2.5]],
    ["g,v\n,kg\na,1\nb,2\n", /Row 2, column "v" holds "kg".*option skip/, { skip: [2] }, [1, 2]],
    [
      Buffer.from([0x76, 0x2c, 0xc4, 0xee, 0xe7, 0xe0, 10, 0x31, 0x2c, 0x32]),
      /Line 1.*option encoding/,
      { encoding: "windows-1251" },
      [1],
    ],
    [workbook({ A: [["v"], [1], [2]], B: [["v"], [3], [4]] }), /several sheets.*option sheet/, { sheet: "b" }, [3, 4]],
  ])("%#", async (content, message, options, values) => {
    const read = async (given) => (await readTable(content, given)).numbers("v");
    await expect(read()).rejects.toThrow(message);
    expect(await read(options)).toEqual(values);
  });

  test.each([
    ["1,2,3\n4,5,6\n", /Row 1 holds only numbers.*option header/],
    ["g,v\na,1\na,2,5\nb,3\n", /Row 3 has 3 cells, but the header has 2/],
    ['g,v\na,1\n"a,2\nb,3\n', /Row 3 has a quotation mark/],
    ["v,v\n1,2\n", /no column "v".*"v \(1\)", "v \(2\)"/],
    ["", /empty/],
    ["g,v\n", /no data/],
    ['[{"v": 1}, {"v": ', /JSON is damaged/],
    [gzipSync(CLEAN).subarray(0, 30), /gzip file is damaged/],
    [workbook({ A: [["v"], [1]] }).subarray(0, 900), /not a whole .xlsx/],
    [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0, 0]), /Save the data as .xlsx or as CSV/],
    [`a,b\n1,2\n${",".repeat(40_000_001)}`, /Cells in the table.*limit is 4.0e7/],
  ])("refusal %#", async (content, message) => {
    await expect(readTable(content).then((table) => table.numbers("v"))).rejects.toThrow(message);
  });
});

test("a numeric missing code is missing however it is spelt", async () => {
  expect((await readTable("v\n-999.0\n2\n", { missing: [-999] })).numbers("v")).toEqual([NaN, 2]);
});

test("labels keep their spelling", async () => {
  expect((await readTable("litter,v\n1.1,1\n1.10,2\n007,3\n")).labels("litter")).toEqual(["1.1", "1.10", "007"]);
});

test("genes in rows are turned, and errors still point into the file", async () => {
  const text = "gene,s1,s2,s3\ntissue,tumour,normal,tumour\nTP53,1.5,2.5,3.5\nMYC,4,low,6\n";
  const table = await readTable(text, { transpose: true });
  const { groups } = splitGroups(table, { group: "tissue", value: "TP53" });
  expect(groups.map(({ name, rows }) => [name, rows])).toEqual([
    ["tumour", [[1.5], [3.5]]],
    ["normal", [[2.5]]],
  ]);
  expect(() => splitGroups(table, { group: "tissue" })).toThrow('Row 4, column "s2" holds "low"');
});

describe("splitGroups", () => {
  const rowsOf = async (text, selection) =>
    splitGroups(await readTable(text), selection).groups.map(({ name, rows }) => [name, rows.flat()]);

  test("scores ordered categories, and refuses one that is not listed", async () => {
    const text = "arm,pain\nb,mild\nb,Severe\na,none\n";
    expect(await rowsOf(text, { group: "arm", order: ["none", "mild", "severe"] })).toEqual([
      ["b", [2, 3]],
      ["a", [1]],
    ]);
    await expect(rowsOf(text, { group: "arm", order: ["none", "mild"] })).rejects.toThrow(
      /Row 3.*"Severe".*not in the order/,
    );
  });

  test("crosses factors with the last fastest", async () => {
    const text = "a,b,v\np,u,1\nq,w,4\np,w,2\nq,u,3\n";
    expect(await rowsOf(text, { group: ["a", "b"] })).toEqual([
      ["p × u", [1]],
      ["p × w", [2]],
      ["q × u", [3]],
      ["q × w", [4]],
    ]);
  });

  test("takes columns of unequal length as groups", async () => {
    expect(await rowsOf("id,a,b\n1,1,4\n2,,5\n3,3,\n", { wide: true })).toEqual([
      ["a", [1, NaN, 3]],
      ["b", [4, 5]],
    ]);
  });

  test("refuses a label spelt in two ways, and counts rows with none", async () => {
    await expect(rowsOf("g,v\ndrug,1\nDrug,2\n", { group: "g" })).rejects.toThrow(/Row 3.*"Drug".*"drug"/);
    expect(splitGroups(await readTable("g,v\na,1\n,2\n"), { group: "g" }).warnings).toEqual([
      "Left out 1 row with no group.",
    ]);
  });
});

test("decimals of any length are read to the nearest double, under either mark", async () => {
  const random = new Random(4);
  const digits = (count) => random.vector(count, () => random.integer(10)).join("");
  const cells = random.vector(2000, (_, i) => `${i % 3 ? "" : "-"}${digits(1 + (i % 11))}.${digits(1 + (i % 13))}`);
  cells.push(".5", "5.", "-0.0", "007", "999999999999999", "9007199254740993");
  for (const decimal of [".", ","]) {
    const text = ["id;value", ...cells.map((cell) => `a;${cell.replace(".", decimal)}`)].join("\n");
    expect((await readTable(text, { decimal })).numbers("value")).toEqual(cells.map(Number));
  }
});
