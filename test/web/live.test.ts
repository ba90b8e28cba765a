import { expect, test } from "vitest";
import { describeInChromium, waitForIdle } from "../support/chromium.js";
import { PROGRESS } from "../support/notebooks.js";
import { code, eventually, LESSON, newPage, notebookWith, openNotebook, reader, serve } from "./support.js";

const IMPORTS = code('import { select, slider, toggle } from "twosample/notebook"');
const SLIDER = code('const n = slider("Size", { min: 1, max: 100, value: 5 })');

describeInChromium("the live page", (browser) => {
  test("lists lessons by question, shows one before its kernel starts, and asks nothing of any other server", async () => {
    const [server, page] = [await serve(), await newPage(browser())];
    const requests = [];
    page.context().on("request", (request) => requests.push(request.url()));
    const held = new Promise((resolve) => page.route("**/worker.js", resolve));
    await page.goto(server.url);
    const question = page.locator("section", { has: page.locator(`a[href="${LESSON}"]`) });
    expect(await question.locator("h2").textContent()).toMatch(/\?$/);
    await question.locator(`a[href="${LESSON}"]`).click();

    const script = await held;
    expect(await page.locator("[data-kernel]").getAttribute("data-kernel")).toBe("starting");
    for (const part of [".katex", "svg.twosample-figure", "[type=range]", ".contents a"]) {
      expect(await page.locator(part).count(), part).toBeGreaterThan(1);
    }
    await script.continue();
    await waitForIdle(page);
    expect(await page.locator("[data-cell-error]").count()).toBe(0);
    expect(requests.filter((url) => !url.startsWith(server.url) && !url.startsWith("blob:"))).toEqual([]);
  });

  test("a control or an edit reruns only what depends on it", async () => {
    const others = code('const side = select("Side", { options: ["left", 2] }), on = toggle("On")');
    const live = await openNotebook(
      browser(),
      notebookWith(IMPORTS, SLIDER, others, code("n * 2"), code("typeof side"), code("on")),
    );
    await live.moveControl("Size", 7);
    await live.moveControl("Side", 2);
    await live.moveControl("On", true);
    expect((await live.texts()).slice(3)).toEqual(["14", "number", "true"]);
    expect(await live.runs()).toEqual([1, 2, 3, 2, 2, 2]);

    await live.setSource(1, 'const n = slider("Size", { min: 1, max: 100, value: 30 })');
    expect(await live.page.getByLabel("Size").inputValue()).toBe("30");
    await live.menu("Reset the controls");
    await waitForIdle(live.page);
    expect((await live.texts()).slice(3)).toEqual(["60", "string", "false"]);
    expect(await live.page.getByLabel("On", { exact: true }).isChecked()).toBe(false);
  });

  test("an error, a name declared twice and a cycle are each explained in their cell", async () => {
    const sources = [
      "const a = 1;\nconst b = (null as any).x",
      "b",
      "const c = 1",
      "const c = 2",
      "const p = q",
      "const q = p",
      "c",
    ];
    const live = await openNotebook(browser(), notebookWith(...sources.map((source) => code(source))));
    expect(await live.page.locator("[data-cell-error] .output-error").allInnerTexts()).toEqual([
      expect.stringMatching(/^TypeError[^]*line 2: const b/),
      expect.stringContaining("c is declared twice: here and in the cell that starts “const c = 1”"),
      expect.stringContaining("cycle, so none can run first: p needs q, which needs p"),
      expect.stringContaining("q needs p, which needs q"),
    ]);
    expect(await live.cell(1).innerText()).toContain("Waiting for b");
    await live.setSource(0, "const b = 3");
    await live.setSource(3, "");
    await live.setSource(5, "const q = 1");
    expect(await live.page.locator("[data-cell-error]").count()).toBe(0);
    expect(await live.texts()).toEqual(["", "3", "", "", "", "", "1"]);
  });

  test("while a slow cell reruns its output stays, marked stale, and Stop ends it and keeps the edits", async () => {
    const spin = `while (n > 50) ${PROGRESS}({ label: "Counting", done: 1, total: 4 });\nn`;
    const live = await openNotebook(browser(), notebookWith(IMPORTS, SLIDER, code(spin), code("1"), code("n + 1")));
    await live.setSource(3, "2");
    await live.page.getByLabel("Size").fill("60");
    await live.cell(2).getByRole("progressbar", { name: "Counting" }).waitFor();
    expect(await live.page.locator("[data-stale] .output").allInnerTexts()).toEqual(["5", "6"]);
    await live.cell(4).getByText("Stale").waitFor();

    await eventually(() => live.page.workers().length).toBe(1);
    await live.button("Stop").click();
    await eventually(() => live.page.workers().length).toBe(0);
    expect(await live.page.locator("[data-cell-error]").innerText()).toContain("stopped before it finished");
    expect(await live.cell(4).innerText()).toContain("not run");
    await live.moveControl("Size", 9);
    expect((await live.texts()).slice(2)).toEqual(["9", "2", "10"]);
    expect(await live.page.locator("[data-stale], [data-cell-error]").count()).toBe(0);
  });

  test("mending a runaway cell ends it without Stop", async () => {
    const live = await openNotebook(browser(), notebookWith(code("const a = 1"), code("const b = a"), code("b")));
    await live.type(1, "while (a) {}\nconst b = 0");
    await live.press("Control+Enter");
    await live.page.waitForSelector('[data-state="running"]');
    await live.type(1, "const b = a + 1");
    await live.press("Control+Enter");
    await waitForIdle(live.page);
    expect((await live.texts())[2]).toBe("2");
  });

  test("a dragged slider keeps its grip, and its old values are never run", async () => {
    const slow = 'import { loadDataset } from "twosample";\nif (n !== 5) await loadDataset("tonsils");\nn';
    const live = await openNotebook(browser(), notebookWith(IMPORTS, SLIDER, code(slow)));
    const { page } = live;
    // The cell is slow for as long as its data is held back.
    const held = new Promise((resolve) => page.route("**/data/*", resolve, { times: 1 }));
    const { x, y, width, height } = await page.getByLabel("Size").boundingBox();
    await page.mouse.move(x + width * 0.3, y + height / 2);
    await page.mouse.down();
    const request = await held;
    await page.mouse.move(x + width, y + height / 2, { steps: 12 });
    await page.mouse.up();
    await request.continue();
    await waitForIdle(page);
    expect((await live.texts())[2]).toBe("100");
    expect((await live.runs())[2]).toBeLessThanOrEqual(4);
  });

  test("a control stays in view for as long as its figure does", async () => {
    const long = code(`${"// filler\n".repeat(60)}n`);
    const { page, cell } = await openNotebook(
      browser(),
      notebookWith(IMPORTS, SLIDER, long, `## Next\n\n${"Text.\n\n".repeat(40)}`),
    );
    const top = async () => (await page.getByLabel("Size").boundingBox()).y;
    await cell(2).locator(".output").scrollIntoViewIfNeeded();
    expect((await cell(1).boundingBox()).y).toBeLessThan(0);
    await eventually(top).toBeGreaterThan(0);
    await page.getByRole("link", { name: "Next" }).click();
    await eventually(top).toBeLessThan(0);
  });

  test("cells have data frames, data sets, the other packages and a pool of workers", async () => {
    const study =
      "{ replicates: 200, draw: (random) => random.normal(), tests: { z: (z) => Math.min(1, Math.abs(z)) } }";
    const live = await openNotebook(
      browser(),
      notebookWith(
        code('import { DataFrame } from "twosample/frames";\nnew DataFrame({ a: [1, 2, 3] }).shape[0]'),
        code(
          'import jStat from "jstat";\nimport { Matrix } from "ml-matrix";\njStat.mean([1, 3]) + Matrix.eye(2).sum()',
        ),
        code(
          'import { loadDataset, simulate, simulateInParallel } from "twosample";\n(await loadDataset("tonsils")).records().length',
        ),
        code(
          `JSON.stringify(await simulateInParallel(() => (${study}), { workers: 2 })) === JSON.stringify(simulate(${study}))`,
        ),
      ),
    );
    expect(await live.texts()).toEqual(["3", "4", "1398", "true"]);
  });

  test("a kernel that cannot load is reported, and the text stays", async () => {
    const [server, page] = [await serve(), await newPage(browser())];
    await page.route("**/worker.js", (route) => route.abort());
    await page.goto(server.url + LESSON);
    expect(await page.getByRole("alert").innerText()).toContain("The notebook cannot run");
    expect(await reader(page).button("Run all").isVisible()).toBe(true);
    expect(await page.locator("svg.twosample-figure").count()).toBeGreaterThan(1);
  });
});
