import axe from "axe-core";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { openAndRun } from "../../scripts/browser.js";
import { startServer } from "../../src/cli/site/server.js";
import { fromMarkdown } from "../../src/notebook/markdown-format.js";
import { drive } from "../support/chromium.js";
import { scratchFolder } from "../support/cli.js";
import { textOf } from "../support/notebooks.js";

export const FILE = "a lesson.ipynb";
export const ADDRESS = "?notebook=a%20lesson.ipynb";
export const LESSON = "?notebook=01-mann-whitney-intervals.ipynb";

export const code = (source, tag = "") => `\`\`\`ts${tag && ` tags=["${tag}"]`}\n${source}\n\`\`\`\n`;
export const notebookWith = (...parts) => fromMarkdown(parts.join("\n\n\n"));

/** Waits for a value, however loaded the machine is. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 25 });

/** A new folder with these notebooks, given as objects or as text. */
export function folderWith(files = {}) {
  const folder = scratchFolder(onTestFinished);
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

/** A server for `folder` (or for the lessons), closed when the test ends. */
export async function serve(folder = undefined) {
  const server = await startServer({ folder });
  onTestFinished(server.close);
  return server;
}

/** A page in a fresh profile. The test fails if the page throws. */
export async function newPage(browser, options = {}) {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(60_000);
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error().stack));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  return context.newPage();
}

/** Serves a notebook from a folder of its own, and runs it. */
export async function openNotebook(browser, notebook, options = {}) {
  const folder = folderWith({ [FILE]: notebook });
  const server = await serve(folder);
  const page = await newPage(browser, options);
  await openAndRun(page, `${server.url}${ADDRESS}#token=${server.token}`);
  return { ...reader(page), server, folder, path: join(folder, FILE) };
}

/** What a reader does on a page. */
export function reader(page) {
  const driver = drive(page);
  const cell = (index) => page.locator(".notebook > .cell").nth(index);
  const button = (name) => page.getByRole("button", { name, exact: true });
  return {
    ...driver,
    cell,
    button,
    sources: async () => (await driver.cells()).map(({ source }) => source),
    texts: async () => (await driver.cells()).map(({ outputs }) => outputs.map(textOf).join("|")),
    runs: async () => (await driver.cells()).map(({ runs }) => runs),
    /** Replaces a code cell's text through its editor, without running it. */
    async type(index, text) {
      await cell(index).locator(".cm-content").click();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async menu(name) {
      await button("Menu").click();
      await page.locator("#menu").getByText(name, { exact: true }).click();
    },
    openFile: (name, text) =>
      page.locator('[type="file"]').setInputFiles({ name, mimeType: "application/json", buffer: Buffer.from(text) }),
  };
}

/** What axe-core finds serious or critical. */
export async function seriousViolations(page) {
  await page.evaluate(`window.axe ?? (() => { ${axe.source} })(); 0`);
  const { violations } = await page.evaluate(() =>
    window.axe.run({ resultTypes: ["violations"], iframes: false, preload: false }),
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 120)} ${failureSummary}`),
    );
}
