import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { describeInChromium, waitForIdle } from "../support/chromium.js";
import { twosample } from "../support/cli.js";
import { ADDRESS, code, eventually, FILE, folderWith, newPage, notebookWith, openNotebook, reader } from "./support.js";

const lesson = () =>
  notebookWith(
    "# Lesson\n\nOn $x^2$. See [the other](other.ipynb).",
    code(
      'import * as Plot from "@observablehq/plot";\nimport { checkAnswer, plot, select, slider } from "twosample/notebook"',
    ),
    `## Opening\n\n${"Filler.\n\n".repeat(25)}`,
    "## The slider",
    code('const n = slider("Size", { min: 1, max: 9, value: 2 }), side = select("Side", { options: ["a", "b"] })'),
    code("`${n * 100}${side}`"),
    code('plot({ description: "A dot", marks: [Plot.dotY([n])] })'),
    "## Exercise",
    code("const answer1 = undefined", "answer"),
    code('checkAnswer(answer1, "42")', "check"),
    `<details><summary>Solution</summary>\n\nForty-two.\n\n</details>\n\n${"Filler.\n\n".repeat(10)}`,
  );

/** A plain static host, with the site far from its root. */
async function host(folder) {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const missing = [];
  const server = createServer((request, response) => {
    const [, name] = /^\/~class\/term%202\/([^?]*)/.exec(request.url) ?? [];
    const path = join(folder, decodeURIComponent(name ?? "outside") || "index.html");
    if (!existsSync(path)) return (missing.push(request.url), response.writeHead(404).end());
    response
      .writeHead(200, { "content-type": types[extname(path)] ?? "application/octet-stream" })
      .end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/~class/term%202/`, missing };
}

describeInChromium("teaching", (browser) => {
  test("the reading view folds all code but the answer, whose check says whether it is right", async () => {
    const live = await openNotebook(browser(), lesson());
    const { page } = live;
    expect(await live.cell(9).locator(".source").isVisible()).toBe(false);
    await live.button("Read").click();
    expect(await page.locator(".source:visible").allInnerTexts()).toEqual([expect.stringContaining("answer1")]);
    await live.cell(5).getByRole("button", { name: "Code" }).click();
    expect(await live.cell(5).locator(".source").isVisible()).toBe(true);

    const verdicts = [await page.locator("[data-verdict]").getAttribute("data-verdict")];
    for (const answer of [41, 42]) {
      await live.type(8, `const answer1 = ${answer}`);
      await live.press("Shift+Enter");
      await waitForIdle(page);
      verdicts.push(await page.locator("[data-verdict]:visible").getAttribute("data-verdict"));
    }
    expect(verdicts).toEqual(["unanswered", "wrong", "right"]);
  });

  test("presenting shows a section a slide, in large type, with live controls", async () => {
    const live = await openNotebook(browser(), lesson(), { viewport: { width: 1920, height: 1080 } });
    const { page } = live;
    const headings = () => page.locator("main :is(h1, h2):visible").allInnerTexts();
    await live.button("Present").click();
    expect(await headings()).toEqual(["Lesson"]);
    expect(
      await page
        .locator(".prose p")
        .first()
        .evaluate((p) => parseFloat(getComputedStyle(p).fontSize)),
    ).toBeGreaterThan(32);
    await live.press("Space", "PageDown");
    expect(await headings()).toEqual(["Opening"]);
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(0);
    await live.press("ArrowRight");
    await page.getByLabel("Size").press("ArrowRight");
    await waitForIdle(page);
    expect(await headings()).toEqual(["The slider"]);
    expect(await live.cell(5).locator(".output").innerText()).toContain("300a");
    expect(await page.getByRole("navigation", { name: "Slides" }).innerText()).toBe("3 / 4");

    await eventually(() => page.url()).toMatch(/controls=.*#The-slider$/);
    await page.reload();
    await waitForIdle(page);
    expect(await headings()).toEqual(["The slider"]);
    await live.press("Escape");
    expect(await headings()).toHaveLength(4);
  });

  test("a link restores the section and the controls, and carries no code", async () => {
    const live = await openNotebook(browser(), lesson(), { permissions: ["clipboard-read", "clipboard-write"] });
    const { page } = live;
    await live.moveControl("Size", 7);
    await live.moveControl("Side", "b");
    await live.setSource(8, "const answer1 = 31337");
    await page.getByRole("link", { name: "The slider" }).click();
    await live.menu("Copy link");
    await page.getByText("It does not carry your edits").waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    // Every later release must open a link of this form.
    expect(link).toBe(
      `${live.server.url}?notebook=a+lesson.ipynb&v=1&controls=%7B%22Size%22%3A7%2C%22Side%22%3A%22b%22%7D#The-slider`,
    );

    const visit = async (url) => {
      const other = reader(await page.context().newPage());
      await other.page.goto(url);
      await waitForIdle(other.page);
      return other;
    };
    const shared = await visit(link);
    expect((await shared.texts())[5]).toContain("700b");
    expect(await shared.page.getByLabel("Size").inputValue()).toBe("7");
    await eventually(async () => Math.abs((await shared.cell(3).boundingBox()).y - 70)).toBeLessThan(40);
    await shared.page.evaluate(() => scrollTo(0, 321));
    await eventually(() => shared.page.evaluate(() => history.state?.scrollY)).toBe(321);
    await shared.page.reload();
    await waitForIdle(shared.page);
    expect(await shared.page.evaluate(() => scrollY)).toBe(321);
    const forged = await visit(
      `${live.server.url}${ADDRESS}&controls=${JSON.stringify({ Size: 1e9, Side: "${alert(1)}" })}#%E0`,
    );
    expect((await forged.texts())[5]).toContain("200a");
  });

  test("print leaves out the page's tools and the closed solutions, and is light in any theme", async () => {
    const { page } = await openNotebook(browser(), lesson(), { colorScheme: "dark" });
    await page.emulateMedia({ media: "print" });
    expect(await page.locator(":is(button, nav, header, details, [type=range]):visible").count()).toBe(0);
    expect(await page.locator("main").innerText()).toMatch(/Size\s+2/);
    expect(await page.getByRole("img", { name: "A dot" }).evaluate((svg) => getComputedStyle(svg).color)).toBe(
      "rgb(30, 33, 38)",
    );
  });

  test("an exported site runs under any path, and a second export drops a withdrawn notebook", async () => {
    const data = notebookWith(
      "# Other",
      code('import { loadDataset } from "twosample";\n(await loadDataset("tonsils")).records().length'),
    );
    const out = join(folderWith(), "site");
    expect(twosample(["export", out, "--from", folderWith({ "old.ipynb": data })]).status).toBe(0);
    expect(twosample(["export", out, "--from", folderWith({ [FILE]: lesson(), "other.ipynb": data })]).status).toBe(0);
    expect(readdirSync(join(out, "notebooks"))).toEqual([FILE, "other.ipynb"]);

    const [{ url, missing }, page] = [await host(out), await newPage(browser())];
    const live = reader(page);
    await page.goto(url);
    await page.getByRole("link", { name: "Lesson" }).click();
    await waitForIdle(page);
    await live.moveControl("Size", 4);
    expect((await live.texts())[5]).toContain("400a");
    expect(await live.button("Save").count()).toBe(0);
    await page.getByRole("link", { name: "the other" }).click();
    await page.getByText("1398").waitFor();
    await live.press("Control+k");
    await page.getByRole("searchbox").fill("wmwTest");
    await page.waitForSelector(".hits a");
    expect(missing).toEqual([]);
  });

  test("run --html writes one file that needs no other", async () => {
    const folder = folderWith();
    writeFileSync(join(folder, FILE), JSON.stringify(lesson()));
    const { status, stderr } = twosample(["run", join(folder, FILE), "--html", join(folder, "out")]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(readdirSync(join(folder, "out"))).toEqual(["a lesson.html"]);

    const page = await newPage(browser());
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    const url = pathToFileURL(join(folder, "out", "a lesson.html")).href;
    await page.goto(url);
    const text = await page.locator("main").innerText();
    expect(text).toMatch(/Size: 2[^]*200a/);
    expect(text).not.toContain("checkAnswer(");
    expect(await page.locator(".katex, svg.twosample-figure").count()).toBe(2);
    const fonts = await page.evaluate(async () =>
      [...(await document.fonts.ready)].filter((f) => f.status === "loaded").map((f) => f.family),
    );
    expect(fonts).toEqual(expect.arrayContaining(["Source Serif", "KaTeX_Math"]));
    expect(requests.filter((request) => !request.startsWith("data:"))).toEqual([url]);
  });
});
