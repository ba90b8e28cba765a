import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

test("a browser bundle that imports only wmwTest is under 40 kB gzipped", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'export { wmwTest } from "twosample";', resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    tsconfigRaw: {},
    write: false,
    logLevel: "error",
  });
  const [{ contents, text }] = outputFiles;
  expect(text).toContain("Wilcoxon-Mann-Whitney");
  expect(gzipSync(contents).length).toBeLessThan(40_000);
});
