// Every code sample in the manual, and every example in a method's doc comment, runs as it stands.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../src/index.js";
import { ROOT } from "./support/cli.js";

const read = (file) => readFileSync(join(ROOT, file), "utf8");
const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));

// A text block straight after a sample is what it prints.
const samples = ["README.md", ...filesIn("docs", ".md")].flatMap((file) =>
  [...read(file).matchAll(/```js\n(.*?)```(?:\n\n```text\n(.*?)```)?/gs)].map(([, code, output], k) => [
    file,
    k + 1,
    code,
    output,
  ]),
);

test.each(samples)("%s: sample %d runs", (_, __, input, output) => {
  const options = { cwd: ROOT, encoding: "utf8", input };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/\w/);
  expect(stdout).not.toMatch(/NaN|undefined/);
  if (output) expect(stdout.trim()).toBe(output.trim());
});

const examples = filesIn("src/methods", ".ts").flatMap((file) =>
  [...read(file).matchAll(/@example\s(.*?)\*\//gs)].map(([, code]) => [file, code.replace(/^\s*\* ?/gm, "").trim()]),
);

test.each(examples)("%s: the example runs", async (_, code) => {
  const run = new Function(...Object.keys(library), `return (async () => (${code.replace(/;$/, "")}\n))()`);
  expect(await run(...Object.values(library))).toBeDefined();
});
