import { expect, test } from "vitest";
import { describeInChromium, waitForIdle } from "../support/chromium.js";
import { twosample } from "../support/cli.js";
import { HOST } from "../support/notebooks.js";
import {
  ADDRESS,
  code,
  FILE,
  folderWith,
  LESSON,
  newPage,
  notebookWith,
  openNotebook,
  reader,
  serve,
} from "./support.js";

const MARKUP = `<b>kept</b><script>window.ran = 1</script><img src="x" onerror="window.ran = 1">
<a href="javascript:window.ran = 1">link</a><iframe srcdoc="x"></iframe><style>.notice { display: none }</style>
<form><input></form><svg onload="window.ran = 1"></svg><div style="position: fixed; inset: 0; z-index: 9999"></div>`;
const UNSAFE = 'main :is(script, iframe, style, form, input, [onerror], [onload], [href^="javascript"])';

function strangers() {
  const notebook = notebookWith(`# Theirs\n\n${MARKUP}\n\n$\\href{javascript:1}{x}$`, code("6 * 7"));
  notebook.cells[1].outputs = ["text/html", "image/svg+xml", "text/markdown", "text/plain"].map((type) => ({
    output_type: "display_data",
    data: { [type]: MARKUP },
    metadata: {},
  }));
  return notebook;
}

describeInChromium("someone else's notebook", (browser) => {
  test.each(["a folder", "a file"])("from %s is sanitised, and runs only when the reader says so", async (from) => {
    const [server, page] = [await serve(folderWith({ [FILE]: strangers() })), await newPage(browser())];
    const live = reader(page);
    await page.goto(server.url + (from === "a folder" ? ADDRESS : ""));
    if (from === "a file") await live.openFile("theirs.ipynb", JSON.stringify(strangers()));
    await waitForIdle(page);
    expect(await page.locator("main b").count()).toBe(4);
    expect(await page.locator(UNSAFE).count()).toBe(0);
    await live.setSource(1, "6 * 8");
    await page.reload();
    await waitForIdle(page);
    expect(await page.locator("iframe").count()).toBe(0);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();

    await live.button("Run this notebook").click();
    await waitForIdle(page);
    expect((await live.texts())[1]).toBe("48");
  });

  test("a lesson copied by init needs no permission", async () => {
    const folder = folderWith();
    twosample(["init", folder]);
    const [server, page] = [await serve(folder), await newPage(browser())];
    await page.goto(server.url + LESSON);
    await page.waitForSelector("[data-runs]");
  });

  test("once running, reaches neither the server, nor the token, nor the stored edits, nor the page", async () => {
    const live = await openNotebook(browser(), notebookWith(code("1")));
    const site = JSON.stringify(`${live.server.url}site.json`);
    const attempts = {
      fetch: `fetch(${site}, { mode: "no-cors" })`,
      script: `importScripts(${JSON.stringify(`${live.server.url}assets/worker.js`)})`,
      module: `import(${site})`,
      localStorage: "localStorage.length",
      indexedDB: 'indexedDB.open("twosample:/")',
      caches: "caches.keys()",
      page: "parent.document",
    };
    const tries = Object.entries(attempts).map(
      ([name, attempt]) => `try { await ${attempt}; console.log("${name}") } catch {}`,
    );
    await live.setSource(0, `${tries.join("\n")}\nconsole.log(origin, location.protocol)`);
    expect(await live.texts()).toEqual(["null blob:\n"]);

    await live.setSource(0, `${HOST}.display({ "text/plain": "", "text/html": ${JSON.stringify(MARKUP)} })`);
    expect(await live.page.locator("main b").count()).toBe(1);
    expect(await live.page.locator(UNSAFE).count()).toBe(0);
  });

  test("that is damaged or too large gets a clear message", async () => {
    const files = {
      "cut.ipynb": JSON.stringify(strangers()).slice(0, 100),
      "cell.ipynb": { nbformat: 4, cells: [{ cell_type: "code", source: 7 }] },
      "old.ipynb": { nbformat: 3, worksheets: [] },
      "huge.ipynb": " ".repeat(21e6),
    };
    const [server, page] = [await serve(folderWith(files)), await newPage(browser())];
    const messages = [];
    for (const file of [...Object.keys(files), "none.ipynb"]) {
      await page.goto(`${server.url}?notebook=${file}`);
      messages.push(await page.getByRole("alert").innerText());
    }
    expect(messages).toEqual([
      expect.stringMatching(/^cut.ipynb is damaged.*not valid JSON/),
      expect.stringContaining("cell 1 has no source text"),
      expect.stringContaining("is in notebook format 3"),
      expect.stringMatching(/too large: it has 21.0 MB.*up to 20 MB/),
      expect.stringContaining("there is no such file"),
    ]);
    await page.goto(server.url);
    await reader(page).openFile("cut.ipynb", files["cut.ipynb"]);
    expect(await page.getByRole("dialog").innerText()).toContain("cut.ipynb is damaged");
  });
});
