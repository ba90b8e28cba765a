import { expect, test } from "vitest";
import { cellRows } from "../../src/notebook/ledger.js";
import { lessons } from "../lessons/support.js";
import { describeInChromium } from "../support/chromium.js";
import { newPage, serve } from "./support.js";

describeInChromium("the ledger in the page", (browser) => {
  test("lists every stored row, and can show only those that differ, with their reasons", async () => {
    const rows = lessons.flatMap(([, { cells }]) => cells.flatMap(cellRows));
    const differing = rows.filter(({ status }) => status === "differs");
    const [server, page] = [await serve(), await newPage(browser())];
    await page.goto(server.url);
    await page.getByRole("link", { name: "Ledger", exact: true }).click();
    await page.waitForSelector(".ledger");
    expect(await page.locator("[data-status]").count()).toBe(rows.length);

    await page.getByLabel("Show").selectOption("differs");
    expect(await page.locator("[data-status]:visible").count()).toBe(differing.length);
    const reasons = await page.locator(".reason").allTextContents();
    expect(new Set(reasons)).toEqual(new Set(differing.map(({ reason }) => reason)));
  });
});
