// Drives the page in Chromium, for the screenshot script, the benchmark and the tests.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const INSTALLED = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** Chromium draws its own toolbar in a process per window, which costs as much as our page. This list replaces Playwright's. */
const UNUSED_FEATURES = [
  ...["InitialWebUI", "PreloadTopChromeWebUI", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "WebUIOmniboxPopup"],
  ...["WebUIReloadButton", "SpareRendererForSitePerProcess", "DestroyProfileOnBrowserClose", "LensOverlay"],
  ...["MediaRouter", "OptimizationHints", "PaintHolding", "Translate"],
];

/** The path of Chromium or Chrome: `CHROMIUM_PATH` if that is set, or else wherever it is installed. */
export function findChromium(): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (process.env.CHROMIUM_PATH ? [process.env.CHROMIUM_PATH] : [...onPath, ...INSTALLED]).find(existsSync);
}

export function launchChromium(executablePath = findChromium()): Promise<Browser> {
  if (!executablePath) throw new Error("Chromium was not found. Install it, or set CHROMIUM_PATH.");
  const args = ["--disable-gpu", "--font-render-hinting=none", `--disable-features=${UNUSED_FEATURES.join(",")}`];
  return chromium.launch({ executablePath, args });
}

/** Waits until the kernel has dealt with every change made so far. */
export async function waitForIdle(page: Page, timeout = 110_000): Promise<void> {
  const found = await page.waitForSelector('[data-kernel="idle"], .fatal', { state: "attached", timeout });
  const problem = await found.evaluate((element) => (element.matches(".fatal") ? element.textContent : undefined));
  if (problem) throw new Error(problem);
}

/** Opens a notebook's address, allows it to run if the page asks, and waits until it has. */
export async function openAndRun(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await waitForIdle(page);
  const allow = page.getByRole("button", { name: "Run this notebook" });
  if ((await allow.count()) === 0) return;
  await allow.dispatchEvent("click");
  await waitForIdle(page);
}

/** Moves a control as a reader would, and waits for all that depends on it. */
export async function moveControl(page: Page, label: string, value: string | number | boolean): Promise<void> {
  const input = page.locator(".control").getByLabel(label, { exact: true });
  const type = await input.getAttribute("type");
  if (type === "range") await input.fill(String(value));
  else if (type === "checkbox") await input.setChecked(String(value) === "true");
  else await input.selectOption(String(value));
  await waitForIdle(page);
}
