import { expect, test } from "vitest";
import { openAndRun } from "../../scripts/browser.js";
import { describeInChromium, waitForIdle } from "../support/chromium.js";
import { code, eventually, LESSON, newPage, notebookWith, openNotebook, seriousViolations, serve } from "./support.js";

const everyKindOfOutput = () =>
  notebookWith(
    `# Lesson\n\n## Text\n\nA [link](b.ipynb), $${"{x+y}".repeat(30)}$ and\n\n$$${"a_1 + ".repeat(40)}b$$\n\n<details><summary>Solution</summary>\n\nIt.\n\n</details>`,
    code(`import * as Plot from "@observablehq/plot"; // A comment
import { wmwTest } from "twosample";
import { checkAnswer, plot, reproduce, select, slider, table, toggle } from "twosample/notebook";
const n = slider("Size", { min: 1, max: 9 }), on = toggle("On"), side = select("Side", { options: ["a"] });
plot({ description: "One dot", marks: [Plot.dotY([n], { fill: () => side })] })`),
    code("wmwTest([1, 2, null], [3, 4])"),
    code(
      'reproduce([{ label: "a", where: "b", printed: "1", computed: 1 }, { label: "c", where: "d", printed: "1", computed: 2, differs: "e" }])',
    ),
    code("table([Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`column${i}`, i]))])"),
    code("checkAnswer(1, '1'); checkAnswer(1, '2'); console.error('careful'); throw new Error('failed')"),
  );

const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

describeInChromium("the page, for everyone", (browser) => {
  test.each([
    ["light", 1280],
    ["dark", 375],
  ])("in %s at %i px, every view fits and axe-core finds nothing serious", async (colorScheme, width) => {
    const live = await openNotebook(browser(), everyKindOfOutput(), { colorScheme, viewport: { width, height: 800 } });
    const { page, server } = live;
    const check = async (view) => {
      await page.evaluate(() =>
        document.fonts.ready.then(
          () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
        ),
      );
      expect(await overflow(page), view).toBe(0);
      expect(await seriousViolations(page), view).toEqual([]);
    };
    expect(await page.locator("[data-cell-error]").count()).toBe(1);
    await live.type(3, "wmwTest([1], [2]) ");
    await check("explore");
    await live.menu("Keyboard shortcuts");
    await check("keys");
    await live.press("Escape");
    for (const view of ["Read", "Present"]) {
      if (width < 700) await live.menu(view);
      else await live.button(view).click();
      await check(view);
    }
    await page.goto(`${server.url}?reference=wmwTest`);
    await page.waitForSelector("h1");
    await check("reference");
    await page.goto(`${server.url}?ledger`);
    await page.locator("summary").first().click();
    await check("ledger");
    await page.goto(server.url);
    await live.button("Search").waitFor();
    await check("home");
    await live.button("Search").click();
    await page.getByRole("searchbox").fill("wmwTest");
    await page.waitForSelector(".hits a");
    await check("search");
  });

  test("a whole lesson fits at 375 px, passes axe-core, and describes each figure", async () => {
    const [server, page] = [await serve(), await newPage(browser(), { viewport: { width: 375, height: 700 } })];
    await openAndRun(page, server.url + LESSON);
    expect(await overflow(page)).toBe(0);
    expect(await seriousViolations(page)).toEqual([]);
    const labels = await page
      .locator(".output-figure > [role=img]")
      .evaluateAll((all) => all.map((svg) => svg.ariaLabel));
    expect(labels).toHaveLength(await page.locator(".output-figure").count());
    expect(Math.min(...labels.map(({ length }) => length))).toBeGreaterThan(30);
  });

  test("the theme is remembered and colours the figures, and Tab leads through editors to the controls", async () => {
    const live = await openNotebook(browser(), everyKindOfOutput(), { colorScheme: "light" });
    const { page } = live;
    const colours = () =>
      page.getByRole("img", { name: "One dot" }).evaluate((svg) => {
        const [figure, body] = [svg, document.body].map((element) => getComputedStyle(element));
        return { ink: figure.color, background: figure.backgroundColor, paper: body.backgroundColor };
      });
    expect(await colours()).toEqual({
      ink: "rgb(30, 33, 38)",
      background: "rgba(0, 0, 0, 0)",
      paper: "rgb(255, 254, 251)",
    });
    await live.menu("Light or dark");
    await page.reload();
    await waitForIdle(page);
    expect(await colours()).toEqual({
      ink: "rgb(228, 227, 223)",
      background: "rgba(0, 0, 0, 0)",
      paper: "rgb(22, 24, 28)",
    });

    await live.cell(2).locator(".cm-content").waitFor();
    const visited = [];
    while (visited.length < 40 && visited.at(-1) !== "range") {
      await live.press("Tab");
      visited.push(await page.evaluate(() => document.activeElement.type ?? document.activeElement.role));
    }
    expect(visited.slice(-2)).toEqual(["textbox", "range"]);
    await live.press("ArrowRight");
    await eventually(async () => (await live.controls())[0].value).toBe(2);
  });
});
