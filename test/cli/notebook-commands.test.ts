import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { REPRODUCTION_MIME } from "../../src/notebook/host.js";
import { scratchFolder, twosample } from "../support/cli.js";
import { HOST, markdownOf, notebookOf, textOf } from "../support/notebooks.js";

const folder = scratchFolder();
const cli = (...args) => twosample(args, { cwd: folder });
const read = (name) => readFileSync(join(folder, name), "utf8");
const write = (name, text) => writeFileSync(join(folder, name), text);

test("convert goes to .ipynb and back", () => {
  write("a.md", `# Title\n\n${markdownOf("1 + 1")}`);
  expect(cli("convert", "a.md", "a.ipynb").status).toBe(0);
  expect(cli("convert", "a.ipynb", "back.md").status).toBe(0);
  expect(read("back.md")).toBe(read("a.md"));
});

test.each([
  [["convert", "absent.md", "x.ipynb"], /Cannot read absent.md: no such file/],
  [["convert", "damaged.ipynb", "x.md"], /damaged.ipynb is not a notebook/],
  [["run"], /Give either notebooks/],
  [["run", "99"], /No notebook "99"/],
])("%j fails in one line", (args, message) => {
  write("damaged.ipynb", '{"cells": ');
  const { status, stderr } = cli(...args);
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr.trim()).not.toContain("\n");
});

test("run --write stores the outputs of notebooks that pass, and leaves those that fail", () => {
  const notebooks = {
    "throws.ipynb": notebookOf("1", "\nthrow new Error('no');"),
    "stuck.ipynb": notebookOf("await new Promise(() => {});"),
    "stray.ipynb": notebookOf("void Promise.reject(new Error('unheard'));"),
    "good.ipynb": notebookOf("(globalThis as any).setInterval(() => {}, 1000); 6 * 7"),
  };
  for (const [name, notebook] of Object.entries(notebooks)) write(name, JSON.stringify(notebook));
  const { status, stdout, stderr } = cli("run", ...Object.keys(notebooks), "--write");
  expect(status).toBe(1);
  expect(stderr).toMatch(/throws.ipynb failed.*\nError: no\nCell 2, line 2:/);
  expect(stderr).toMatch(/stuck.ipynb failed.*\n.*nothing will ever settle/);
  expect(stderr).toMatch(/stray.ipynb failed.*\nError: unheard/);
  expect(stdout).toMatch(/^good.ipynb passed/);
  expect(read("throws.ipynb")).toBe(JSON.stringify(notebooks["throws.ipynb"]));
  expect(JSON.parse(read("good.ipynb")).cells[0].outputs.map(textOf)).toEqual(["42"]);
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

describe("reproduce", () => {
  const row = (status, more) => ({
    label: "p",
    where: "Table 1",
    printed: "0.25",
    computed: 0.2512345,
    status,
    ...more,
  });
  const show = (...rows) => `${HOST}.display(${JSON.stringify({ "text/plain": "", [REPRODUCTION_MIME]: { rows } })});`;

  test("prints each paper's rows and totals", () => {
    write("07-fine.md", markdownOf(show(row("reproduced"), row("differs", { reason: "A misprint." }))));
    const { status, stdout } = cli("reproduce", "07-fine.md");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /differs +0.25 +0.2512 +Table 1 +p\n +A misprint.\n +1 reproduced, 1 differing, 0 unavailable/,
    );
  });

  test("counts each failing cell once, goes on below it, and exits non-zero", () => {
    const fail = "throw new Error('no');";
    write("08-bad.md", markdownOf(show(row("failed")) + fail, fail, show(row("reproduced"))));
    const { status, stdout } = cli("reproduce", "08-bad.md", "--json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout).rows).toMatchObject([
      { paper: "08", ...row("failed") },
      { paper: "08", where: "cell 2", status: "failed", reason: expect.stringContaining("Error: no") },
      { paper: "08", ...row("reproduced") },
    ]);
  });
});
