// What a user gets from npm: the tarball and a git URL, each installed in an empty folder and then made read-only.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openAndRun } from "../../scripts/browser.js";
import { describeInChromium } from "../support/chromium.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { findPython } from "../support/python.js";
import { describeRequiring } from "../support/requires.js";

const LESSON = "01-mann-whitney-intervals.ipynb";
/** One sample lies wholly below the other, and two of the 20 splits are as extreme. */
const CALL = 'wmwTest([1, 2, 3], [4, 5, 6], { method: "exact" }).pValue.toFixed(3)';
const ANSWER = "0.100";

const scratch = scratchFolder();
const tarball = join(scratch, `twosample-${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}.tgz`);
const outside = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^NODE_(ENV|PATH)$/.test(name)));

function run(command, cwd, env = {}) {
  try {
    return execSync(command, { cwd, env: { ...outside, ...env }, encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });
  } catch ({ stdout, stderr }) {
    throw new Error(`${command} failed:\n${stdout}\n${stderr}`);
  }
}

beforeAll(() => void run(`npm pack --ignore-scripts --pack-destination "${scratch}"`, ROOT));

test("publint finds nothing", () => {
  expect(run(`npx publint run --strict "${tarball}"`, ROOT)).toMatch(/All good/);
});

test("the types are right in every resolution mode", () => {
  expect(run(`npx attw "${tarball}"`, ROOT)).toMatch(/No problems found/);
});

describe.each([
  ["tarball", tarball],
  ["git URL", `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`],
])("installed from a %s", (source, address) => {
  const project = join(scratch, `from a ${source}`);
  const installed = join(project, "node_modules/twosample");
  const write = (file, text) => writeFileSync(join(project, file), text);
  const contents = () => ["", ...readdirSync(installed, { recursive: true })].map((file) => join(installed, file));
  const stamps = () => contents().map((path) => `${path} ${lstatSync(path).mtimeMs}`);
  let before;

  beforeAll(() => {
    mkdirSync(project);
    write("package.json", '{ "private": true }');
    run(`npm install --no-audit --no-fund "${address}"`, project);
    for (const path of contents()) chmodSync(path, 0o555);
    before = stamps();
  }, 600_000);
  afterAll(() => contents().forEach((path) => chmodSync(path, 0o755)));

  test("it holds what users need and no more", () => {
    const files = ["CITATION.cff", "LICENSE", "README.md", "data", "dist", "notebooks", "package.json"];
    expect(readdirSync(installed).filter((file) => file !== "node_modules")).toEqual(files);
  });

  test.each([
    ["mts", "mjs"],
    ["cts", "cjs"],
  ])("it imports with types in a .%s file", (extension, compiled) => {
    write(
      `use.${extension}`,
      `import { wmwTest } from "twosample";
      import { DataFrame } from "twosample/frames";
      import { format } from "twosample/notebook";
      // @ts-expect-error: there is no such method
      void (() => wmwTest([1], [2], { method: "guess" }));
      console.log(${CALL}, format(new DataFrame([[1, 2]]).shape[1]));`,
    );
    // Plot's declarations refer to d3's, which it does not install.
    const flags = "--strict --skipLibCheck --module node16 --target es2022";
    run(`node "${join(ROOT, "node_modules/typescript/bin/tsc")}" ${flags} use.${extension}`, project);
    expect(run(`node use.${compiled}`, project).trim()).toBe(`${ANSWER} 2`);
  });

  test("it runs a lesson", () => {
    expect(run("npx twosample run 01", project)).toMatch(/passed/);
  });

  describeInChromium("in a browser", (browser) => {
    test("a Vite build works", async () => {
      write("main.js", `import { wmwTest } from "twosample"; document.title = ${CALL};`);
      write("index.html", '<script type="module" src="main.js"></script>');
      const config = { root: project, configFile: false, logLevel: "error" };
      await build(config);
      const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
      const page = await browser().newPage();
      await page.goto(server.resolvedUrls.local[0]);
      const title = await page.title();
      await server.close();
      expect(title).toBe(ANSWER);
    });

    test("a bare twosample opens the notebooks", async () => {
      const server = spawn(process.execPath, [join(installed, "dist/cli.js"), "--port", "0", "--no-browser"]);
      try {
        const [url] = /http\S+/.exec(String(await once(server.stdout, "data")));
        const page = await browser().newPage();
        await page.goto(url);
        const link = await page.locator(`a[href*="${LESSON}"]`).first().getAttribute("href");
        await openAndRun(page, new URL(link, url).href);
        expect(await page.locator(".cell[data-runs]").count()).toBeGreaterThan(10);
        expect(await page.locator("[data-cell-error]").count()).toBe(0);
      } finally {
        server.kill();
      }
    });
  });

  describeRequiring("Python with nbclient", findPython(), "in Jupyter", (python) => {
    test("the kernel runs a lesson", () => {
      const env = { JUPYTER_DATA_DIR: join(project, "jupyter"), JUPYTER_PATH: "" };
      run("npx twosample kernel install", project, env);
      const command = `${python} "${join(ROOT, "test/kernel/run-lesson.py")}" "${join(installed, "notebooks", LESSON)}"`;
      expect(run(command, scratch, env)).toMatch(/image\/svg\+xml/);
    });
  });

  // File modes do not stop root.
  test("nothing has written to the installation", () => expect(stamps()).toEqual(before));
});
