import { spawn, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { REPRODUCTION_MIME } from "../../src/notebook/host.js";
import { joinLines } from "../../src/notebook/ipynb.js";
import { ROOT, scratchFolder, twosample } from "../support/cli.js";
import { HOST, notebookOf, PROGRESS, textOf } from "../support/notebooks.js";
import { findPython } from "../support/python.js";
import { describeRequiring } from "../support/requires.js";

const folder = scratchFolder();
const env = { ...process.env, JUPYTER_DATA_DIR: join(folder, "jupyter"), JUPYTER_PATH: "" };
const LESSON = join(ROOT, "notebooks/01-mann-whitney-intervals.ipynb");
const script = (name) => join(ROOT, "test/kernel", name);

describeRequiring("Python with nbclient and jupyter_kernel_test", findPython(), "in Jupyter", (python) => {
  const runPython = (...args) => spawnSync(python, args, { cwd: folder, env, encoding: "utf8", maxBuffer: 1e8 });

  function nbclient(path) {
    const { status, stdout, stderr } = runPython(script("run-lesson.py"), path);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout).cells.flatMap((cell) => cell.outputs ?? []);
  }

  beforeAll(() => {
    expect(twosample(["kernel", "install"], { env }).status).toBe(0);
  });

  test("the kernel passes Jupyter's protocol checks", () => {
    const { status, stderr } = runPython(script("conformance.py"));
    expect(status, stderr).toBe(0);
  });

  test("lesson 01 runs from another folder, draws its figures and reproduces the paper", () => {
    const bundles = nbclient(LESSON).map((output) => output.data ?? {});
    const figures = bundles.filter((data) =>
      joinLines(data["image/svg+xml"] ?? data["text/html"] ?? "").includes("<svg"),
    );
    const statuses = bundles.flatMap((data) => data[REPRODUCTION_MIME]?.rows ?? []).map((row) => row.status);
    expect(figures.length).toBeGreaterThanOrEqual(4);
    expect(statuses).toContain("reproduced");
    expect(statuses).not.toContain("failed");
  });

  test("progress leaves nothing in the saved notebook", () => {
    const report = (done) => `${PROGRESS}({ label: "Working", done: ${done}, total: 2 });`;
    const cell = `console.log("before"); ${report(1)} console.log("after"); ${report(2)} 5`;
    writeFileSync(join(folder, "progress.ipynb"), JSON.stringify(notebookOf(cell)));
    expect(nbclient("progress.ipynb").map(textOf).join("|").replace("\n|after", "\nafter")).toBe("before\nafter\n|5");
  });

  describe("one session", () => {
    let client;
    let answers;
    const next = async () => JSON.parse((await answers.next()).value);
    const ask = (request) => (client.stdin.write(`${JSON.stringify(request)}\n`), next());
    const execute = (code, options) => ask({ action: "execute", code, ...options });
    const valueOf = async (code) => textOf((await execute(code)).messages.at(-1));

    beforeAll(async () => {
      client = spawn(python, [script("client.py")], { cwd: folder, env, stdio: ["pipe", "pipe", "inherit"] });
      answers = createInterface(client.stdout)[Symbol.asyncIterator]();
      await execute(
        "const kept = [1, 2, 3]; let turns = 0; const pause = (ms) => new Promise((go) => setTimeout(go, ms));",
      );
    });

    afterAll(async () => {
      client.stdin.end();
      expect(await next()).toEqual({ exitCode: 0 });
    });

    test("an error names the cell and line, and aborts the cells queued behind it", async () => {
      const { messages, statuses } = await execute("type T = 1;\n\nJSON.parse('{');", { queued: "turns = -1" });
      expect(statuses).toEqual(["error", "aborted"]);
      expect(messages).toMatchObject([{ type: "error", ename: "SyntaxError" }]);
      expect(messages[0].traceback[1]).toMatch(/^Cell In\[\d+\], line 3:\n +JSON.parse/);
      expect(await valueOf("turns")).toBe("0");
    });

    test("completion knows earlier cells and the library, and counts in code points", async () => {
      expect(await ask({ action: "complete", code: '"𝒳"; kept.flatM' })).toMatchObject({
        matches: ["flatMap"],
        cursor_start: 10,
        cursor_end: 15,
      });
      const { matches } = await ask({ action: "complete", code: 'import * as all from "twosample"; all.Twos' });
      expect(matches).toContain("TwosampleError");
    });

    test.each([
      ["an endless loop", "while (true) turns++;"],
      ["a loop after an await", "await pause(1); while (true) turns++;"],
      ["a loop that starves the event loop", "while (true) { turns++; await null; }"],
      ["a loop that sleeps and catches", "while (true) try { await pause(1); } catch {} finally { turns++; }"],
      ["a loop in a timer", "await new Promise(() => setTimeout(() => { while (true) turns++; }));"],
      ["a loop that prints", "while (true) console.log(turns++);"],
      ["a promise that never settles", "await new Promise(() => {});"],
    ])("an interrupt stops %s and keeps the variables", async (_, code) => {
      const { messages, statuses } = await execute(`console.log("started"); ${code}`, { interrupt: true });
      expect(statuses).toEqual(["error"]);
      expect(messages.at(-1).ename).toBe("Interrupted");
      expect(await valueOf("const seen = turns; await pause(30); turns - seen + kept.length")).toBe("3");
    });

    test.each([
      ["simulate", "simulate(define())"],
      ["simulateInParallel", "await simulateInParallel(define, { workers: 1 })"],
    ])("%s shows its progress, and an interrupt stops it and its threads", async (_, call) => {
      await execute(`import { simulate, simulateInParallel } from "twosample";
        const define = () => ({ replicates: 1e8, draw: (random) => random.normal(), tests: { sign: (z) => z > 0 } });
        const threads = []; process.once("worker", (thread) => threads.push(thread));`);
      const { messages } = await execute(call, { interrupt: true });
      expect(textOf(messages[0])).toMatch(/of 100000000$/);
      expect(messages.slice(-2)).toMatchObject([{ type: "clear_output" }, { ename: "Interrupted" }]);
      expect(await valueOf("while (threads.some((thread) => thread.threadId >= 0)) await pause(10); kept.length")).toBe(
        "3",
      );
    });

    test.each([
      [
        "a figure",
        'import * as Plot from "@observablehq/plot"; import { plot } from "twosample/notebook"; plot({ marks: [Plot.dotX([1, 2])] })',
        /<svg/,
      ],
      ["a frame", 'import { DataFrame } from "twosample/frames"; new DataFrame({ dose: [1, 2] })', /<table[^]*dose/],
      ["a result", 'import { wmwTest } from "twosample"; wmwTest([1, 2, 5], [3, 4, 6])', /<table/],
    ])("%s is shown richly", async (_, code, markup) => {
      const { data } = (await execute(code)).messages.at(-1);
      expect(data["text/html"] ?? data["image/svg+xml"]).toMatch(markup);
    });

    test("the host counts as altered once a lesson's cell has run among others", async () => {
      const first = JSON.parse(readFileSync(LESSON, "utf8")).cells.find((cell) => cell.cell_type === "code");
      expect(await valueOf(`${HOST}.isAltered()`)).toBe("false");
      await execute(joinLines(first.source));
      expect(await valueOf(`${HOST}.isAltered()`)).toBe("true");
    });
  });
});
