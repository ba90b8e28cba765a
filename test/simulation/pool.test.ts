// Workers load the built package, so these tests import it by name.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, expect, test } from "vitest";
import * as twosample from "twosample";
import { setProgressListener } from "../../src/numerics/progress.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { endlessStudy, mixedStudy } from "./studies.js";

const { simulate, simulateInParallel, TwosampleError } = twosample;
const parameters = { shift: 0.3 };
const folder = scratchFolder();

afterEach(() => setProgressListener(undefined));

test.each([1, 3])("%d workers give exactly the result of one thread", async (workers) => {
  const pooled = await simulateInParallel(mixedStudy, { parameters, workers });
  const alone = simulate(mixedStudy(twosample, parameters));
  expect(alone.tests.fragile.failures).toBeGreaterThan(0);
  expect(pooled).toEqual(alone);
  expect(String(pooled)).toBe(String(alone));
});

test("a range may be shorter than the pool is wide", async () => {
  const ranged = { ...parameters, range: [7, 8] };
  const pooled = await simulateInParallel(mixedStudy, { parameters: ranged, workers: 2 });
  expect(pooled).toEqual(simulate(mixedStudy(twosample, ranged)));
});

test("progress is reported, and aborting ends it", async () => {
  const controller = new AbortController();
  const reports = [];
  setProgressListener((progress) => {
    reports.push(progress);
    controller.abort(new Error("enough"));
  });
  const slow = () => ({
    replicates: 1000,
    label: "Slow",
    draw: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10),
    tests: { never: () => false },
  });
  await expect(simulateInParallel(slow, { workers: 1, signal: controller.signal })).rejects.toThrow("enough");
  expect(reports.map(({ label, done, total }) => [label, done === total])).toEqual([
    ["Slow", false],
    ["Slow", true],
  ]);
});

test("mistakes come back as clear errors", async () => {
  const run = (define, options) => simulateInParallel(define, { workers: 1, ...options });
  const outside = 3;
  const capturing = run(() => ({ replicates: 5, draw: () => outside, tests: { any: () => true } }));
  await expect(capturing).rejects.toThrow(/outside is not defined.*parameters/);
  await expect(capturing).rejects.toBeInstanceOf(TwosampleError);
  const buggy = run(() => ({ replicates: 5, draw: () => null, tests: { bug: (data) => data.x } }));
  await expect(buggy).rejects.toMatchObject({ name: "TypeError" });
  await expect(run(mixedStudy.bind(null))).rejects.toThrow("arrow function");
  await expect(run(async () => ({}))).rejects.toThrow("async");
  await expect(run(mixedStudy, { parameters: { draw: () => 1 } })).rejects.toThrow("cannot be copied");
  await expect(run(() => process.exit(3))).rejects.toThrow("exited with code 3");
  await expect(run(mixedStudy, { workers: 0 })).rejects.toThrow("workers must be");
});

test("a script gets its result, can abort an endless test, and then exits", () => {
  const script = `
    import { simulateInParallel } from "${pathToFileURL(join(ROOT, "dist/index.js"))}";
    console.log(JSON.stringify(await simulateInParallel(${mixedStudy}, { parameters: { shift: 0.3 } })));
    await simulateInParallel(${endlessStudy}, { signal: AbortSignal.timeout(500) }).catch((e) => console.log(e.name));`;
  const file = join(folder, "study.mts");
  writeFileSync(file, script);
  const expected = `${JSON.stringify(simulate(mixedStudy(twosample, parameters)))}\nTimeoutError\n`;
  for (const args of [
    ["--input-type=module", "--eval", script],
    ["--import", "tsx", file],
  ]) {
    const { status, stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8", timeout: 60_000 });
    expect({ status, stdout }).toEqual({ status: 0, stdout: expected });
  }
});
