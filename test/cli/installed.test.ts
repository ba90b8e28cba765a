// The package as a user's node_modules holds it: a copy, beside its dependencies, under a path with spaces.
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CLI, ROOT, scratchFolder, twosample } from "../support/cli.js";
import { markdownOf } from "../support/notebooks.js";

const folder = scratchFolder();
const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

function install(project, { tslab }) {
  const modules = join(folder, project, "node_modules");
  const copy = (from, to) => cpSync(join(ROOT, from), join(modules, to), { recursive: true });
  for (const part of ["package.json", "dist"]) copy(part, `twosample/${part}`);
  const linked = [...Object.keys(dependencies), ...(tslab ? ["@tslab/typescript-for-tslab", "semver"] : [])];
  for (const name of linked) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), join(modules, name), "junction");
  }
  if (tslab) {
    copy("node_modules/tslab", "tslab");
    mkdirSync(join(modules, "zeromq"));
    writeFileSync(join(modules, "zeromq/index.js"), 'throw new Error("no binary for this platform");');
  }
  const cli = join(modules, "twosample/dist/cli.js");
  return (...args) =>
    twosample(args, { cli, cwd: folder, env: { JUPYTER_DATA_DIR: join(folder, "unused"), NODE_PATH: "" } });
}

writeFileSync(
  join(folder, "a.md"),
  markdownOf(
    'import { DataFrame } from "twosample/frames"; import { Matrix } from "ml-matrix"; import "twosample/notebook";',
    "const eye = Matrix.eye(2); const groups = new DataFrame(eye.to2DArray()).groupby(['0']);",
    "if (groups.ngroups !== 2) throw new Error();",
  ),
);

test("when zeromq cannot load, the kernel says so and notebooks still run", () => {
  const cli = install("broken zeromq", { tslab: true });
  expect(cli("kernel", "install")).toMatchObject({ status: 1, stderr: expect.stringMatching(/zeromq.*no binary/) });
  expect(existsSync(join(folder, "unused"))).toBe(false);
  expect(cli("run", "a.md")).toMatchObject({ status: 0, stderr: "" });
  const inside = "broken zeromq/node_modules/twosample/dist/a.md";
  cpSync(join(folder, "a.md"), join(folder, inside));
  expect(cli("run", inside)).toMatchObject({ status: 0, stderr: "" });
});

test("without tslab, run says so and convert still works", () => {
  const cli = install("no tslab", { tslab: false });
  expect(cli("run", "a.md")).toMatchObject({ status: 1, stderr: expect.stringMatching(/needs tslab/) });
  expect(cli("convert", "a.md", "a.ipynb").status).toBe(0);
});

test.each([
  [[], "data"],
  [["--prefix", "my prefix"], "my prefix/share/jupyter"],
  [["--sys-prefix"], "venv/share/jupyter"],
])("kernel install %j writes under %s", (flags, place) => {
  const env = { JUPYTER_DATA_DIR: join(folder, "data"), VIRTUAL_ENV: join(folder, "venv") };
  expect(twosample(["kernel", "install", ...flags], { cwd: folder, env }).status).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, place, "kernels/twosample/kernel.json"), "utf8")).argv).toContain(CLI);
});
