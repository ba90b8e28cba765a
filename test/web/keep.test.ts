import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openAndRun } from "../../scripts/browser.js";
import { describeInChromium, waitForIdle } from "../support/chromium.js";
import { ROOT, twosample } from "../support/cli.js";
import { textOf } from "../support/notebooks.js";
import { findPython } from "../support/python.js";
import { describeRequiring } from "../support/requires.js";
import {
  ADDRESS,
  code,
  eventually,
  FILE,
  folderWith,
  newPage,
  notebookWith,
  openNotebook,
  reader,
  serve,
} from "./support.js";

const small = (value = 1) => notebookWith("# Title", code(`const a = ${value}`), code("a * 2"));
const sourcesAt = (path) => JSON.parse(readFileSync(path, "utf8")).cells.map(({ source }) => [source].flat().join(""));

async function download(live) {
  const [file] = await Promise.all([live.page.waitForEvent("download"), live.menu("Download .ipynb")]);
  return readFileSync(await file.path(), "utf8");
}

describeInChromium("keeping the reader's work", (browser) => {
  test("edits, even unrun ones, survive a reload and a killed tab; they are marked, and can be reset", async () => {
    const first = await openNotebook(browser(), small());
    const url = first.server.url + ADDRESS;
    expect(await first.page.getByText("Edited").isVisible()).toBe(false);
    await first.type(1, "const a = 5");
    await first.page.reload();
    await waitForIdle(first.page);
    expect((await first.texts())[2]).toBe("10");

    await first.type(1, "const a = 6");
    const context = first.page.context();
    const [session, crash] = [await context.newCDPSession(first.page), first.page.waitForEvent("crash")];
    session.send("Page.crash").catch(() => {});
    await crash;
    const live = reader(await context.newPage());
    await live.page.goto(first.server.url);
    await live.page.getByText("Edited").waitFor();
    await openAndRun(live.page, url);
    expect((await live.texts())[2]).toBe("12");
    expect(await live.page.getByText("Edited").isVisible()).toBe(true);

    await live.menu("Reset to the original");
    await live.button("Reset").click();
    await eventually(live.texts).toEqual(["", "", "2"]);
    expect(await live.page.getByText("Edited").isVisible()).toBe(false);
    await live.menu("Undo a change to the cells");
    await eventually(live.texts).toEqual(["", "", "12"]);
  });

  test("edits stay when the original changes or goes, and the page says so", async () => {
    const live = await openNotebook(browser(), small());
    await live.setSource(1, "const a = 5");
    writeFileSync(live.path, JSON.stringify(small(7)));
    await openAndRun(live.page, live.server.url + ADDRESS);
    expect(await live.page.getByRole("alert").innerText()).toContain("The original has changed");
    expect((await live.texts())[2]).toBe("10");
    await live.button("Save").click();
    await live.button("Cancel").click();
    expect(sourcesAt(live.path)[1]).toBe("const a = 7");

    rmSync(live.path);
    await live.page.goto(live.server.url);
    await live.page.getByRole("link", { name: FILE }).click();
    await waitForIdle(live.page);
    expect((await live.texts())[2]).toBe("10");
    expect(await live.page.getByRole("alert").innerText()).toContain("no such file");
  });

  test("two tabs keep each other's edits", async () => {
    const one = await openNotebook(browser(), small());
    const two = reader(await one.page.context().newPage());
    await openAndRun(two.page, one.server.url + ADDRESS);
    await one.setSource(1, "const a = 5");
    await eventually(two.sources).toContain("const a = 5");
    await two.setSource(2, "a * 3");
    expect((await two.texts())[2]).toBe("15");
    await eventually(one.sources).toEqual(["# Title", "const a = 5", "a * 3"]);
  });

  test("edits stored as version 1 open, and those of a later release are left alone", async () => {
    const live = await openNotebook(browser(), small());
    const { page } = live;
    const { folder } = await (await fetch(`${live.server.url}site.json`)).json();
    const key = `twosample:edits:/:${folder.id}:${FILE}`;
    const cells = [{ cell_type: "code", metadata: {}, source: ["6 * 7"], outputs: [], execution_count: null }];
    const store = async (version) => {
      const text = JSON.stringify({ version, base: "115a29ac-8eb95290", trusted: true, cells });
      await page.evaluate(([key, text]) => localStorage.setItem(key, text), [key, text]);
      await openAndRun(page, live.server.url + ADDRESS);
      return text;
    };
    await store(1);
    expect(await live.texts()).toEqual(["42"]);
    expect(await page.getByRole("alert").count()).toBe(0);
    const later = await store(2);
    await live.setSource(1, "const a = 9");
    expect(await page.getByRole("alert").innerText()).toContain("a later release");
    expect(await page.evaluate((key) => localStorage.getItem(key), key)).toBe(later);
  });

  test("a full store is reported, and the edit can still be downloaded", async () => {
    const live = await openNotebook(browser(), small());
    await live.page.evaluate(() => {
      for (let size = 2 ** 22, i = 0; size >= 1; i++) {
        try {
          localStorage.setItem(`${i}`, "x".repeat(size));
        } catch {
          size /= 2;
        }
      }
    });
    await live.setSource(1, "const a = 5");
    expect(await live.page.getByRole("alert").innerText()).toContain("storage is full");
    expect(await download(live)).toContain("const a = 5");
  });

  test("a blocked store is reported, and a notebook still opens and runs", async () => {
    const [server, page] = [await serve(), await newPage(browser())];
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException("Access is denied.", "SecurityError");
      };
      for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
    });
    const live = reader(page);
    await page.goto(server.url);
    await live.button("New notebook").click();
    await waitForIdle(page);
    await live.setSource(1, "6 * 7");
    expect((await live.texts())[1]).toBe("42");
    expect(await page.locator('[data-notice="storage"]').innerText()).toContain("storage is blocked");
  });

  test("a file opened and downloaded keeps what we do not understand, and runs under tslab", async () => {
    const notebook = small();
    notebook.metadata.other = { deep: [1, { a: null }] };
    notebook.cells[1].metadata = { collapsed: true, tags: ["mine"] };
    notebook.cells[2].outputs = [
      { output_type: "display_data", data: { "application/x-odd": { a: 1 } }, metadata: {} },
    ];
    notebook.cells.push(
      { cell_type: "raw", id: "raw", metadata: { format: "text/latex" }, source: ["\\newpage"] },
      { cell_type: "future", id: "future", metadata: {}, source: "", payload: { x: 1 } },
      {
        cell_type: "markdown",
        id: "pic",
        metadata: {},
        source: "![a](attachment:a.png)",
        attachments: { "a.png": { "image/png": "AAAA" } },
      },
    );
    const [server, page] = [await serve(), await newPage(browser())];
    const live = reader(page);
    await page.goto(server.url);
    await live.openFile("theirs.ipynb", JSON.stringify(notebook));
    await waitForIdle(page);
    expect(await page.locator("main img").getAttribute("src")).toBe("data:image/png;base64,AAAA");
    expect(JSON.parse(await download(live))).toEqual(notebook);

    await live.button("Run this notebook").click();
    await live.setSource(1, "const a = 21");
    await page.reload();
    await waitForIdle(page);
    const text = await download(live);
    const { metadata, cells } = JSON.parse(text);
    expect([metadata, cells[1].metadata, cells.slice(3)]).toEqual([
      notebook.metadata,
      notebook.cells[1].metadata,
      notebook.cells.slice(3),
    ]);
    const path = join(folderWith({ "mine.ipynb": text }), "mine.ipynb");
    expect(twosample(["run", path, "--write"]).stderr).toBe("");
    expect(JSON.parse(readFileSync(path, "utf8")).cells[2].outputs[0].data["text/plain"]).toEqual(["42"]);
  });

  describeRequiring("Python with nbclient", findPython(), "in Jupyter", (python) => {
    test("a notebook written in the page is valid, and runs", async () => {
      const [server, page] = [await serve(), await newPage(browser())];
      const live = reader(page);
      await page.goto(server.url);
      await live.button("New notebook").click();
      await waitForIdle(page);
      await live.setSource(
        1,
        'import { slider } from "twosample/notebook";\nconst n = slider("n", { min: 6, max: 9 })',
      );
      await page.locator(".add-cell").getByText("+ Code").click();
      await live.setSource(2, "n * 7");

      const cwd = folderWith({ "mine.ipynb": await download(live) });
      const env = { ...process.env, JUPYTER_DATA_DIR: join(cwd, "jupyter"), JUPYTER_PATH: "" };
      twosample(["kernel", "install"], { env });
      const script = join(ROOT, "test/kernel/run-lesson.py");
      const { status, stdout, stderr } = spawnSync(python, [script, "mine.ipynb"], { cwd, env, encoding: "utf8" });
      expect(status, stderr).toBe(0);
      expect(JSON.parse(stdout).cells[2].outputs.map(textOf)).toEqual(["42"]);
    });
  });

  test("Save writes to the folder, and asks before it replaces a change made elsewhere", async () => {
    const live = await openNotebook(browser(), small());
    const { page } = live;
    expect(page.url()).not.toContain("token");
    await live.setSource(1, "const a = 5");
    await live.press("Control+s");
    await page.getByText(`Saved ${FILE}`).waitFor();
    expect(sourcesAt(live.path)[1]).toBe("const a = 5");
    expect(await page.getByText("Edited").isVisible()).toBe(false);

    writeFileSync(live.path, JSON.stringify(small(7)));
    await live.setSource(1, "const a = 6");
    await live.button("Save").click();
    expect(await page.getByRole("dialog").innerText()).toContain("was changed elsewhere");
    expect(sourcesAt(live.path)[1]).toBe("const a = 7");
    await live.button("Overwrite").click();
    await page.getByText("Edited").waitFor({ state: "hidden" });
    expect(sourcesAt(live.path)[1]).toBe("const a = 6");
    await page.reload();
    await waitForIdle(page);
    expect((await live.runs())[2]).toBe(1);

    await live.menu("New notebook");
    await page.getByRole("heading", { name: "Untitled notebook" }).waitFor();
    await live.button("Save").click();
    await page.getByLabel("File name").fill("second");
    await live.press("Enter");
    await page.waitForURL(/notebook=second/);
    expect(readdirSync(live.folder)).toEqual([FILE, "second.ipynb"]);

    await waitForIdle(page);
    await live.server.close();
    await live.button("Save").click();
    expect(await page.getByRole("dialog").innerText()).toContain("The server does not answer");
  });
});
