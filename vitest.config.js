import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: {
      "#read-data": source("tables/read-data.node.ts"),
      "#start-worker": source("simulation/start-worker.node.ts"),
    },
  },
  test: {
    // The installation checks need the npm registry and a few minutes, so they are a run of their own.
    include: [mode === "install" ? "test/install/*.check.ts" : "test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Loading the library afresh for each file would take longer than most files' tests.
    isolate: false,
  },
}));
