import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { dataArguments } from "../../src/analysis/call.js";
import { flagName } from "../../src/cli/test/flags.js";
import { runProcedure } from "../../src/cli/test/run.js";
import { procedures, Random } from "../../src/index.js";
import { jsonSafe } from "../../src/inference/result.js";
import { scratchFolder, twosample } from "../support/cli.js";

const folder = scratchFolder();
afterEach(() => vi.restoreAllMocks());

function file(name, content) {
  const cell = (value) => (value === null || Number.isNaN(value) ? "NA" : value);
  writeFileSync(
    join(folder, name),
    Array.isArray(content) ? content.map((row) => row.map(cell).join(",")).join("\n") : content,
  );
  return join(folder, name);
}

/** The example's observations as one long table, and the flags that say how to read it. */
function asFile(procedure, args) {
  const data = dataArguments(procedure).map(([name, kind]) => ({
    name,
    kind,
    value: args[Object.keys(procedure.arguments).indexOf(name)],
  }));
  if (data.length === 0) return [];
  const names = (prefix, row) => [row].flat().map((_, j) => `${prefix}${j}`);
  if (procedure.layout === "same-rows") {
    const header = data.flatMap(({ name, value }) => names(name, value[0]));
    const rows = data[0].value.map((_, i) => data.flatMap(({ value }) => value[i]));
    return [
      file("data.csv", [header, ...rows]),
      ...data.flatMap(({ name, value }) => [flagName(name), ...names(name, value[0])]),
    ];
  }
  const { kind } = data[0];
  const samples = data.flatMap(({ value }) =>
    value === null ? [] : /^(vectors|matrices)$/.test(kind) ? value : [value],
  );
  const rows = samples.flatMap((sample, g) => {
    if (kind === "clusters")
      return sample.flatMap((cluster, c) => cluster.map((value) => [`g${g}`, `c${g}-${c}`, value]));
    if (kind === "regression") return sample.x.map((row, i) => [`g${g}`, sample.y[i], ...row]);
    return sample.map((row) => [`g${g}`, "", row].flat());
  });
  const extra = { clusters: ["--cluster", "extra"], regression: ["--response", "extra"] }[kind] ?? [];
  const oneSample = data.some(({ value }) => value === null) ? ["--one-sample"] : [];
  return [
    file("data.csv", [["group", "extra", ...names("v", rows[0].slice(2))], ...rows]),
    "--group",
    "group",
    ...extra,
    ...oneSample,
  ];
}

describe("every procedure gives from a file what it gives in the library", () => {
  const runnable = procedures.filter((procedure) => !Object.values(procedure.arguments).includes("function"));
  test.each(runnable.map((procedure) => [procedure.name, procedure]))("%s", async (name, procedure) => {
    const names = Object.keys(procedure.arguments);
    // A file's labels are text.
    const args = procedure
      .example(new Random(1))
      .map((value, i) => (procedure.arguments[names[i]] === "labels" ? value.map(String) : value));
    const isData = new Set(dataArguments(procedure).map(([argument]) => argument));
    const settings = { ...Object.fromEntries(names.map((key, i) => [key, args[i]])), ...args[names.length] };
    const flags = Object.entries(settings).flatMap(([key, value]) => {
      if (isData.has(key) && !(key in (args[names.length] ?? {}))) return [];
      if (typeof value === "boolean") return [value ? flagName(key) : flagName(key).replace("--", "--no-")];
      return [`${flagName(key)}=${typeof value === "string" ? value : JSON.stringify(value)}`];
    });
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    vi.spyOn(console, "error").mockImplementation(() => {});
    await runProcedure(name, [...asFile(procedure, args), ...flags, "--json"]);
    const expected = JSON.parse(JSON.stringify(jsonSafe(procedure.run(...args))));
    expect(JSON.parse(log.mock.calls[0][0])).toEqual(expected);
  });
});

describe("twosample test", () => {
  // The exact p-value of these nine responses is 8/126.
  const [a, b] = [
    [2.1, 4.7, 6.8, 7.9, 8.6],
    [7.5, 8.9, 9.2, 9.3],
  ];
  const long = file("long.csv", [
    ["arm", "response"],
    ...a.map((value) => ["A", value]),
    ...b.map((value) => ["B", value]),
  ]);
  const wide = file("wide.csv", [["A", "B"], ...a.map((value, i) => [value, b[i] ?? ""])]);
  const apart = [a, b].map((values, k) => file(`${k}.csv`, [["response"], ...values.map((value) => [value])]));

  test.each([
    ["a long file", [long], 0.9],
    ["groups in a stated order", [long, "--group", "ARM", "--only", "B,A"], 0.1],
    ["a wide file", [wide], 0.9],
    ["two files", apart, 0.9],
  ])("reads %s", (_, args, estimate) => {
    expect(JSON.parse(twosample(["test", "wmwTest", ...args, "--json"]).stdout)).toMatchObject({
      estimate,
      pValue: expect.closeTo(8 / 126, 12),
    });
  });

  test("reports which group is x, and takes options as flags", () => {
    const { stdout } = twosample(["test", "wmwTest", "-", "--alternative", "greater", "--confLevel", "0.9"], {
      input: "arm,v\nB,1\nA,2\nB,3\nA,4\n",
    });
    expect(stdout).toMatch(/x is "B" \(2 rows\); y is "A"[^]*p-value = 0.3333[^]*greater than 0.5[^]*90% confidence/);
  });

  test.each([
    [["wmwtest", long], /Did you mean "wmwTest"/],
    [["wmwTest", long, "--conf-level", "95"], /--conf-level must be/],
    [["wmwTest", long, "--metod", "exact"], /Did you mean --method/],
    [["wmwTest", long, "--value", "respons"], /Did you mean "response"/],
    [["wmwTest", join(folder, "none.csv")], /no such file/],
    [
      ["wmwTest", file("coded.csv", "dose,v\n0,1.5\n0,2\n1,3\n1,4\n1,5\n")],
      /not plain.*--group, such as "dose".*--wide/,
    ],
    [["wmwTest", file("low.csv", "g,v\na,1\na,<0.5\nb,2\nb,3\n")], /Row 3, column "v" holds "<0.5".*--missing/],
    [["hotellingTest", file("gap.csv", "g,u,v\na,1,2\nb,2,3\na,4,\nb,1,1\n")], /Row 4, column "v" is missing/],
  ])("fails in a line or two: %#", (args, message) => {
    const { status, stdout, stderr } = twosample(["test", ...args]);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr.trim().split("\n").length).toBeLessThanOrEqual(2);
  });

  test("has help for each procedure, and lists them", () => {
    expect(twosample(["test", "wmwTest", "--help"]).stdout).toMatch(/--group[^]*--transpose[^]*--no-tie-correction/);
    const { stdout } = twosample(["methods"]);
    for (const { name } of procedures) expect(stdout).toContain(`  ${name} `);
  });
});
