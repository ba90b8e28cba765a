import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { procedures } from "../../src/methods/registry.js";
import { describeInChromium, waitForIdle } from "../support/chromium.js";
import { ROOT } from "../support/cli.js";
import { code, eventually, folderWith, newPage, notebookWith, openNotebook, reader, serve } from "./support.js";

describeInChromium("exploring", (browser) => {
  test("cells are added, edited, moved and deleted with the pointer, and each step is undone", async () => {
    const live = await openNotebook(browser(), notebookWith("# Title", code("const a = 1"), code("a + 1")));
    const { page } = live;
    const tool = async (index, name) => {
      await live.cell(index).hover();
      await live.cell(index).getByRole("button", { name }).click();
    };
    await tool(2, "+ Code");
    await live.type(3, 'const b: string = "x"; a * 10');
    expect(await live.cell(3).locator(".tok-keyword").first().innerText()).toBe("const");
    await tool(3, "Run cell");
    await tool(3, "Move up");
    await waitForIdle(page);
    expect(await live.texts()).toEqual(["", "", "10", "2"]);

    await live.cell(0).locator("h1").dblclick();
    await live.type(0, "# Title\n\n## Part $x^2$");
    await tool(0, "Edit text");
    expect(await live.cell(0).locator("h2 .katex").count()).toBe(1);
    expect(await live.cell(0).locator(".cm-content").isVisible()).toBe(false);
    expect(await page.locator(".contents a").allInnerTexts()).toEqual(["Part x2"]);

    await tool(1, "Delete cell");
    await waitForIdle(page);
    expect(await page.locator("[data-cell-error]").count()).toBe(2);
    await live.button("Undo").click();
    await live.menu("Undo a change to the cells");
    await waitForIdle(page);
    expect(await live.texts()).toEqual(["", "", "2", "10"]);
  });

  test("a blank notebook is written with Jupyter's keys alone, and is there after a reload", async () => {
    const [server, page] = [await serve(), await newPage(browser())];
    const live = reader(page);
    const write = async (text, key) => {
      await page.waitForSelector(".cm-content:focus");
      await page.keyboard.insertText(text);
      await live.press(key);
    };
    await page.goto(server.url);
    await live.button("New notebook").press("Enter");
    await waitForIdle(page);
    await live.press("Tab", "Enter", "Tab", "j", "Enter");
    await write("const a = 2", "Shift+Enter");
    await write("a + 1", "Alt+Enter");
    await write("a * a", "Control+Enter");
    await waitForIdle(page);
    expect(await live.texts()).toEqual(["", "", "3", "4"]);

    await live.press("Home", "End");
    await page.keyboard.insertText(" oops");
    await live.press("ControlOrMeta+z", "Escape", "a", "m", "Enter");
    await write("Some *text*", "Shift+Enter");
    expect(await live.cell(3).locator("em").innerText()).toBe("text");
    await live.press("Control+Shift+ArrowUp", "k", "d", "d");
    expect((await live.sources()).slice(1)).toEqual(["const a = 2", "a * a", "Some *text*"]);
    await live.press("z", "Shift+Z", "z", "x", "v", "b", "m", "y");
    const written = ["# Untitled notebook", "const a = 2", "a * a", "a + 1", "", "Some *text*"];
    expect(await live.sources()).toEqual(written);

    await page.reload();
    await waitForIdle(page);
    expect(await live.sources()).toEqual(written);
    expect(await live.texts()).toEqual(["", "", "4", "3", "", ""]);
    await page.goto(server.url);
    await page.getByRole("link", { name: "Untitled notebook" }).waitFor();
    await live.button("Remove").click();
    await page.getByRole("dialog").getByText("Remove", { exact: true }).click();
    await eventually(() => page.getByRole("link", { name: "Untitled notebook" }).count()).toBe(0);
  });

  test("names and options are completed, with their import, and hovering shows the documentation", async () => {
    const live = await openNotebook(
      browser(),
      notebookWith(code("const { control, other: treated } = { control: [1, 2, 3], other: [4, 5, 6] }"), code("")),
    );
    const { page } = live;
    const complete = async (start, name) => {
      await page.keyboard.type(start);
      await page
        .locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) li")
        .getByText(name, { exact: true })
        .click();
    };
    await live.cell(1).locator(".cm-content").click();
    await complete("wmwT", "wmwTest");
    await complete("(contr", "control");
    await complete(", trea", "treated");
    await complete(", { altern", "alternative");
    await page.keyboard.type(': "greater"}).pValue.toFixed(3)');
    await live.press("Control+Enter");
    await waitForIdle(page);
    expect((await live.sources())[1]).toMatch(/^import \{ wmwTest \} from "twosample";\nwmwTest\(control, treated/);
    // One of the 20 orders of 3 + 3 values is this extreme.
    expect((await live.texts())[1]).toContain("0.050");

    await live.cell(1).locator(".tok-call", { hasText: "wmwTest" }).hover();
    expect(await page.locator(".cm-tooltip-hover").innerText()).toMatch(/function wmwTest\([^]*Wilcoxon-Mann-Whitney/);
    await page.mouse.move(0, 0);
    await page.waitForSelector(".cm-tooltip-hover", { state: "detached" });
    await live.press("Home", "F1");
    await page.waitForSelector(".cm-tooltip-hover");
  });

  test("search finds prose and code in every notebook, and leads to the place", async () => {
    const filler = "Filler.\n\n".repeat(40);
    const folder = folderWith({
      "a.ipynb": notebookWith("# First", code("const scheffeBound = 1"), code("const scheffeSecret = 1", "check")),
      "b.ipynb": notebookWith("# Second", filler, "## Far down\n\nScheffé’s <b>bound</b> holds.", filler),
    });
    const [server, page] = [await serve(folder), await newPage(browser())];
    await page.goto(server.url);
    await reader(page).button("Search").click();
    await page.getByRole("searchbox").fill("scheffeSecret");
    await page.getByText("No matches").waitFor();
    await page.getByRole("searchbox").fill("SCHEFFE bound");
    const hits = page.locator('.hits a[href*="notebook="]');
    expect(await hits.locator("strong").allInnerTexts()).toEqual(["First", "Far down"]);
    expect(await hits.last().locator("mark").allInnerTexts()).toEqual(["Scheffé", "bound"]);
    await hits.last().click();
    await eventually(async () => (await page.getByRole("heading", { name: "Far down" }).boundingBox()).y).toBeLessThan(
      200,
    );
  });

  test("each procedure has a reference page, with its options and its lesson", async () => {
    const reference = JSON.parse(readFileSync(join(ROOT, "dist/web/reference.json"), "utf8"));
    for (const { name, options, summary } of procedures) {
      const entry = reference.find((candidate) => candidate.name === name);
      expect(entry?.procedure.summary, name).toBe(summary);
      expect(entry.doc, name).not.toBe("");
      expect(entry.options.map((option) => option.name)).toEqual(Object.keys(options));
    }
    const [server, page] = [await serve(), await newPage(browser())];
    await page.goto(server.url);
    await page.getByRole("link", { name: "Reference" }).click();
    await page.getByRole("link", { name: "wmwTest", exact: true }).click();
    await page.getByRole("heading", { name: "wmwTest" }).waitFor();
    expect(await page.locator("main").innerText()).toMatch(
      /Fay and Malinovsky[^]*confLevel[^]*default 0\.95[^]*pValue[^]*Example/,
    );
    expect(await page.locator('main a[href*="01-mann-whitney-intervals.ipynb"]').count()).toBe(1);
  });
});
