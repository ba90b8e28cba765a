import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.js";

const page = readFileSync(join(ROOT, "docs/simulation.md"), "utf8");
const samples = [...page.matchAll(/```js\n(.*?)```/gs)].map((match) => match[1]);

test.each([...samples.entries()])("sample %d of docs/simulation.md runs as it stands", (_, sample) => {
  const options = { cwd: ROOT, encoding: "utf8", input: sample };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/\d/);
  expect(stdout).not.toMatch(/NaN|undefined/);
});
