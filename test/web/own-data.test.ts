import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import * as XLSX from "xlsx";
import { describeInChromium, waitForIdle } from "../support/chromium.js";
import { eventually, newPage, reader, seriousViolations, serve } from "./support.js";

const HOSTILE = "<img src=x onerror=alert(1)>`${1}`";
// The exact p-value of these nine responses is 8/126.
const [A, B] = [
  [2.1, 4.7, 6.8, 7.9, 8.6],
  [7.5, 8.9, 9.2, 9.3],
];
const ROWS = [["arm", HOSTILE], ...A.map((value) => [HOSTILE, value]), ...B.map((value) => ["B", value])];

describeInChromium("your own data", (browser) => {
  async function open(options) {
    const server = await serve();
    const page = await newPage(browser(), options);
    const requests = [];
    page.on("request", (request) => requests.push(`${request.method()} ${new URL(request.url()).origin}`));
    await page.goto(server.url);
    await page.getByRole("link", { name: "Test your own data" }).click();
    const text = () => page.locator("main").innerText();
    const shows = (wanted) => eventually(text).toContain(wanted);
    const runRanks = async () => {
      await page.getByLabel("Does one group tend to larger values?").check();
      await page.getByRole("button", { name: "Run wmwTest" }).click();
      await shows("p = 0.063");
    };
    const choose = (...files) =>
      page
        .getByLabel("Data files")
        .setInputFiles(files.map(([name, buffer]) => ({ name, mimeType: "application/octet-stream", buffer })));
    return { page, server, requests, shows, runRanks, choose };
  }

  test("a dropped file becomes a result and then a notebook, with its text as text and nothing uploaded", async () => {
    const { page, server, requests, shows, runRanks } = await open({
      viewport: { width: 375, height: 800 },
      colorScheme: "dark",
    });
    await shows("Drop a CSV");
    const european = `Trial\n\n${ROWS.map((row) => row.join(";").replace(/(\d)\.(\d)/, "$1,$2")).join("\r\n")}`;
    await page.evaluate((content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], "trial.csv"));
      document
        .querySelector(".drop")
        .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, european);
    await shows(
      "9 rows and 2 columns. Read as text separated by semicolons. Passed over the title above row 3. The decimal mark is a comma.",
    );
    await runRanks();
    await shows(
      `Comparing ${HOSTILE} (x) with B (y), the estimate of P(X < Y) + P(X = Y)/2 was 0.9 (95% CI 0.477 to 0.995)`,
    );
    await shows("Cite: Fay and Malinovsky (2018)");
    expect(await page.locator("main svg.twosample-figure").count()).toBe(2);
    expect(await page.locator("main img").count()).toBe(0);
    expect(await page.getByRole("link", { name: "Lesson 01" }).first().getAttribute("href")).toContain(
      "01-mann-whitney",
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
    expect(await seriousViolations(page)).toEqual([]);

    await page.getByRole("button", { name: "Open as notebook" }).click();
    await page.waitForURL(/local=/);
    await waitForIdle(page);
    await eventually(async () => (await reader(page).texts()).join()).toContain(`Comparing ${HOSTILE} (x) with B (y)`);
    expect(await page.locator("[data-cell-error]").count()).toBe(0);
    expect(
      requests.filter((request) => request !== `GET ${new URL(server.url).origin}` && request !== "GET null"),
    ).toEqual([]);
  });

  test("a workbook, two gzipped files and pasted columns give the same result", async () => {
    const { page, shows, runRanks, choose } = await open();
    const book = XLSX.utils.book_new();
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(ROWS), "Trial");
    await choose(["trial.xlsx", XLSX.write(book, { type: "buffer" })]);
    await shows('the sheet "Trial"');
    await runRanks();

    await choose(...[A, B].map((values, k) => [`${k}.csv.gz`, gzipSync(`response\n${values.join("\n")}`)]));
    await shows('x is "0.csv.gz" (5 observations)');
    await runRanks();

    await page
      .getByLabel("Or paste cells")
      .fill(["A\tB", ...A.map((value, i) => `${value}\t${B[i] ?? ""}`)].join("\n"));
    await shows('x is "A" (5 observations); y is "B" (4 observations)');
    await page.getByRole("button", { name: "Reverse their order" }).click();
    await shows('x is "B"');
    await runRanks();
    await shows("was 0.1 (95% CI");
  });

  test("a bad cell is named and an option settles it; a third group can be left out", async () => {
    const { page, shows } = await open();
    await page.getByLabel("Or paste cells").fill("arm,v\na,1\na,<0.5\na,2\nb,3\nb,4\nc,5\nc,7");
    await shows('Row 3, column "v" holds "<0.5"');
    await page.getByText("Options for reading").click();
    await page.getByLabel("Missing", { exact: true }).fill("<0.5");
    await page.keyboard.press("Tab");
    await shows("some values are missing");
    await page.getByLabel("Does one group tend to larger values?").check();
    await shows("Keep two of them");
    await page.getByLabel("c", { exact: true }).uncheck();
    await shows("wmwTest");
  });
});
