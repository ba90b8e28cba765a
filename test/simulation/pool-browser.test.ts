import { once } from "node:events";
import { createServer } from "node:http";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import * as twosample from "twosample";
import { describeInChromium } from "../support/chromium.js";
import { ROOT } from "../support/cli.js";
import { endlessStudy, mixedStudy } from "./studies.js";

/** Serves the built package as a user's web application would bundle it. */
async function serveBundle() {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: { index: "twosample", "simulation-worker": "dist/simulation-worker.js" },
    outdir: "site",
    bundle: true,
    format: "esm",
    tsconfigRaw: {},
    write: false,
    logLevel: "error",
  });
  const server = createServer(({ url }, response) => {
    const file = outputFiles.find(({ path }) => path.replaceAll("\\", "/").endsWith(url));
    response.writeHead(200, { "content-type": file ? "text/javascript" : "text/html" }).end(file?.text ?? "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

describeInChromium("the pool in a web application", (browser) => {
  let server, page;
  beforeAll(async () => {
    server = await serveBundle();
    page = await browser().newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
  });
  afterAll(() => void server?.close());

  const run = (study, options) =>
    page.evaluate(`import("/index.js").then((library) => library.simulateInParallel(${study}, ${options}))`);

  test("Web Workers give exactly Node's result", async () => {
    const pooled = await run(mixedStudy, "{ parameters: { shift: 0.3 }, workers: 2 }");
    expect(pooled).toEqual(twosample.simulate(mixedStudy(twosample, { shift: 0.3 })));
  });

  test("a captured variable is named, and an endless study can be aborted", async () => {
    await expect(run("() => outside", "{ workers: 1 }")).rejects.toThrow("outside its function");
    await expect(run(endlessStudy, "{ workers: 1, signal: AbortSignal.timeout(500) }")).rejects.toThrow("timed out");
  });
});
