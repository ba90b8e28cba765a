// How soon a lesson can be read, and how soon a control redraws its figure. docs/page.md gives the method.
import type { Browser } from "playwright-core";
import { findChromium, launchChromium, openAndRun, waitForIdle } from "../../scripts/browser.js";
import { startServer } from "../../src/cli/site/server.js";
import { notebookHref } from "../../src/web/site.js";
import type { Row } from "./race.js";

const LESSON = "01-mann-whitney-intervals.ipynb";
const SLIDER = "Confidence level";
const [OPENINGS, MOVES] = [7, 21];

const MEASURES = [
  { workload: "Page: lesson 01 is readable", targetMs: 1000, measure: timesToRead },
  { workload: "Page: a slider redraws its figure", targetMs: 100, measure: timesToRedraw },
];

/** These rows have a target in place of a peer. */
export async function pageRows(announce: (step: string) => void): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { workload, targetMs, measure } of MEASURES) {
    announce(workload);
    const row = { kind: "page" as const, workload, peer: null, peerMs: null, oursMs: null, peakMb: null };
    try {
      const times = findChromium() && (await inChromium(measure)).sort((a, b) => a - b);
      if (!times) rows.push({ ...row, status: "missing", note: "Chromium is not installed" });
      else
        rows.push({
          ...row,
          oursMs: times[times.length >> 1],
          status: "measured",
          note: `the target is ${targetMs} ms`,
        });
    } catch (error) {
      rows.push({ ...row, status: "failed", note: (error as Error).message });
    }
  }
  return rows;
}

async function inChromium(measure: (browser: Browser, url: string) => Promise<number[]>): Promise<number[]> {
  const browser = await launchChromium();
  const server = await startServer();
  try {
    return await measure(browser, server.url + notebookHref(LESSON));
  } finally {
    await browser.close();
    await server.close();
  }
}

/** From the start of navigation, with an empty cache, to the frame that fills the window with the lesson. */
async function timesToRead(browser: Browser, url: string): Promise<number[]> {
  const times: number[] = [];
  while (times.length < OPENINGS) {
    const page = await browser.newPage();
    await page.addInitScript(`window.readable = new Promise((resolve) => new MutationObserver((_, observer) => {
      if (!(document.querySelector(".notebook")?.getBoundingClientRect().bottom > innerHeight)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    }).observe(document, { childList: true, subtree: true }))`);
    await page.goto(url);
    times.push(await page.evaluate<number>("readable"));
    await page.close();
  }
  return times;
}

/** From the input event to the frame that shows the new figure. */
async function timesToRedraw(browser: Browser, url: string): Promise<number[]> {
  const page = await browser.newPage();
  await openAndRun(page, url);
  const slider = page.getByLabel(SLIDER, { exact: true });
  await slider.evaluate((input) => input.scrollIntoView());
  const times: number[] = [];
  while (times.length < MOVES) {
    times.push(await slider.evaluate(timeOneStep));
    await waitForIdle(page);
  }
  return times;
}

function timeOneStep(input: HTMLInputElement): Promise<number> {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("The slider redrew no figure.")), 10_000);
    new MutationObserver((changes, observer) => {
      const added = changes.flatMap(({ addedNodes }) => [...addedNodes]);
      if (!added.some((node) => node instanceof Element && node.matches(".output-figure"))) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - started)));
    }).observe(document.body, { childList: true, subtree: true });
    const started = performance.now();
    input.stepDown();
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
