import { basename, dirname } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { findChromium, launchChromium, moveControl, openAndRun, waitForIdle } from "../../scripts/browser.js";
import { startServer } from "../../src/cli/site/server.js";
import { CONTROL_MIME } from "../../src/notebook/host.js";
import { joinLines } from "../../src/notebook/ipynb.js";
import { notebookHref } from "../../src/web/site.js";
import { describeRequiring } from "./requires.js";

export { waitForIdle };

/** A suite with one Chromium. `body` gets a function that returns the browser, for use in tests and hooks. */
export function describeInChromium(name, body) {
  describeRequiring("Chromium", findChromium(), name, (executablePath) => {
    let browser;
    beforeAll(async () => void (browser = await launchChromium(executablePath)));
    afterAll(() => browser?.close());
    body(() => browser);
  });
}

/** Serves the notebook at `path`, opens it in a fresh profile and waits until all its cells have run. */
export async function openLive(browser, path, contextOptions = {}) {
  const server = await startServer({ folder: dirname(path) });
  const context = await browser.newContext(contextOptions);
  const page = await context.newPage();
  const close = () => context.close().then(server.close);
  try {
    await openAndRun(page, server.url + notebookHref(basename(path)));
  } catch (error) {
    await close();
    throw error;
  }
  return { ...drive(page), close };
}

/** What a test does with an open notebook. Cells are counted from 0, Markdown cells included. */
export function drive(page) {
  /** Each cell's source, Jupyter outputs, MIME bundles, error output if any, and how often it has run. */
  async function cells() {
    const { notebook, states } = await page.evaluate(() => ({
      notebook: window.twosample.notebook(),
      states: [...document.querySelectorAll(".notebook > .cell")].map(({ dataset }) => ({ ...dataset })),
    }));
    return notebook.cells.map(({ cell_type, source, metadata, outputs = [] }, index) => ({
      type: cell_type,
      source: joinLines(source ?? ""),
      tags: metadata?.tags ?? [],
      outputs,
      bundles: outputs.flatMap((output) => output.data ?? []),
      error: outputs.find((output) => output.output_type === "error"),
      isBlocked: states[index].state === "blocked",
      runs: Number(states[index].runs ?? 0),
    }));
  }

  async function controls() {
    return (await cells()).flatMap(({ bundles }) => bundles.flatMap((bundle) => bundle[CONTROL_MIME] ?? []));
  }

  async function setSource(index, source) {
    await page.evaluate(([index, source]) => window.twosample.setSource(index, source), [index, source]);
    await waitForIdle(page);
  }

  return { page, cells, controls, setSource, moveControl: (label, value) => moveControl(page, label, value) };
}
