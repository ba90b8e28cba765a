// Opens a notebook live in Chromium, reports what is wrong with it, and writes the page as numbered pictures.
import { program } from "commander";
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { findTarget } from "../src/cli/site/folders.js";
import { startServer } from "../src/cli/site/server.js";
import { notebookHref } from "../src/web/site.js";
import { launchChromium, moveControl, openAndRun } from "./browser.js";

interface Flags {
  figures?: boolean;
  dark?: boolean;
  width: string;
  height: string;
  set?: string[];
}

async function screenshot(name: string, out: string, flags: Flags): Promise<void> {
  const { folder, file } = findTarget(name);
  if (!file) throw new Error(`${name} is a folder. Name a notebook.`);
  const server = await startServer({ folder });
  const browser = await launchChromium();
  try {
    const viewport = { width: flags.figures ? 1500 : Number(flags.width), height: Number(flags.height) };
    const page = await browser.newPage({ viewport, colorScheme: flags.dark ? "dark" : "light" });
    page.on("pageerror", (error) => console.error(`Page error: ${error.message}`));
    const started = performance.now();
    await openAndRun(page, server.url + notebookHref(file));
    console.log(`${file} ran in ${((performance.now() - started) / 1000).toFixed(1)} s.`);
    for (const setting of flags.set ?? []) await setControl(page, setting);
    await page.evaluate(() =>
      document.querySelectorAll<HTMLDetailsElement>("main details").forEach((d) => (d.open = true)),
    );
    await page.evaluate(() =>
      document.fonts.ready.then(
        () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
      ),
    );
    await report(page);
    if (flags.figures) await keepOnlyFigures(page);
    await writeSlices(page, out, `${file.replace(/\.ipynb$/, "")}-${flags.figures ? "figures" : "page"}-`);
  } finally {
    await browser.close();
    await server.close();
  }
}

async function setControl(page: Page, setting: string): Promise<void> {
  const [, label, value] = /^(.*)=(.*)$/.exec(setting) ?? [];
  if (!label) throw new Error(`--set takes "label=value", not "${setting}".`);
  await moveControl(page, label, value);
}

async function report(page: Page): Promise<void> {
  const findings = await page.evaluate(() =>
    [...document.querySelectorAll(".cell")].flatMap((cell, index) =>
      [...cell.querySelectorAll<HTMLElement>(".output-error, .formula-error, .katex-display, .table-frame")].flatMap(
        (e) => {
          const where = `cell ${index + 1}`;
          if (e.matches(".output-error")) return `Error in ${where}: ${e.textContent}`;
          if (e.matches(".formula-error")) return `Error in a formula of ${where}: ${e.title}`;
          const text = (e.querySelector(".katex-display annotation") ?? e).textContent.trim().slice(0, 60);
          return e.scrollWidth > e.clientWidth + 2
            ? `Too wide by ${e.scrollWidth - e.clientWidth} px in ${where}: ${text}`
            : [];
        },
      ),
    ),
  );
  console.log(findings.join("\n") || "No cell or formula failed, and everything fits.");
  if (findings.some((finding) => finding.startsWith("Error"))) process.exitCode = 1;
}

function keepOnlyFigures(page: Page): Promise<void> {
  return page.evaluate(() => {
    document.body.replaceChildren(...document.querySelectorAll(".output-figure"));
    document.body.style.cssText = "display: grid; grid-template-columns: 1fr 1fr; gap: 0 12px; padding: 0 8px";
  });
}

/** Cuts between blocks where it can, so that no figure is split. */
async function writeSlices(page: Page, out: string, prefix: string): Promise<void> {
  mkdirSync(out, { recursive: true });
  for (const old of readdirSync(out)) if (old.startsWith(prefix) && old.endsWith(".png")) rmSync(join(out, old));
  await page.addStyleTag({
    content: ".top-bar, .control { position: static !important } main { padding-bottom: 1rem !important }",
  });
  const { width, height } = page.viewportSize()!;
  for (let top = 0, slice = 1; ; slice++) {
    const { y, cut, isLast } = await page.evaluate(async (top) => {
      scrollTo(0, top);
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      const [y, end] = [top - scrollY, Math.floor(document.body.getBoundingClientRect().bottom)];
      if (end <= innerHeight + 1) return { y, cut: Math.max(Math.min(end, innerHeight), y + 1), isLast: true };
      const tops = [...document.querySelectorAll(".prose > *, .source, .output")].map(
        (e) => e.getBoundingClientRect().top,
      );
      const fitting = tops.filter((edge) => edge > innerHeight * 0.6 && edge <= innerHeight);
      return { y, cut: fitting.length > 0 ? Math.floor(Math.max(...fitting)) - 4 : innerHeight, isLast: false };
    }, top);
    const path = join(out, `${prefix}${String(slice).padStart(2, "0")}.png`);
    await page.screenshot({ path, clip: { x: 0, y, width, height: Math.min(cut, height) - y } });
    console.log(path);
    if (isLast) return;
    top += cut - y;
  }
}

await program
  .name("npx tsx scripts/screenshot.ts")
  .argument("<notebook>", "a lesson's number, or the path of an .ipynb file")
  .argument("<folder>", "where to write the pictures")
  .option("--figures", "only the figures, several to a picture")
  .option("--dark", "the dark theme")
  .option("--width <pixels>", "the window's width", "1000")
  .option("--height <pixels>", "the height of each picture", "1800")
  .option("--set <label=value...>", "move controls first")
  .action(screenshot)
  .parseAsync();
