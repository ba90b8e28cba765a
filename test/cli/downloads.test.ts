import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { download, listDownloads } from "../../src/cli/downloads.js";
import { scratchFolder, twosample } from "../support/cli.js";

const BODY = "a,b\n1,2\n";
const sha256 = createHash("sha256").update(BODY).digest("hex");
const cache = scratchFolder();

const server = createServer(({ url }, response) => {
  if (url === "/cut.csv")
    return response.writeHead(200, { "content-length": 100 }).write(BODY, () => response.destroy());
  response.writeHead(url === "/absent.csv" ? 404 : 200).end(url === "/good.csv" ? BODY : "other");
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
afterAll(() => server.close());
const entry = (name, ...files) => ({
  name,
  url: `http://127.0.0.1:${server.address().port}/`,
  files: files.map((file) => ({ file, sha256 })),
});

test("a file is fetched once, and again if the copy is damaged", async () => {
  const fetched = async () => (await download(entry("set", "good.csv"), cache)).fetched;
  expect([await fetched(), await fetched()]).toEqual([1, 0]);
  writeFileSync(join(cache, "set", "good.csv"), "a,");
  expect(await fetched()).toBe(1);
  expect(readFileSync(join(cache, "set", "good.csv"), "utf8")).toBe(BODY);
});

test.each([
  ["changed", /does not match its checksum/],
  ["cut", /Could not download/],
  ["absent", /answered 404/],
])("a file that is %s leaves nothing behind", async (name, message) => {
  await expect(download(entry(name, "good.csv", `${name}.csv`), cache)).rejects.toThrow(message);
  expect(readdirSync(join(cache, name))).toEqual(["good.csv"]);
});

test("the command lists both kinds of set, and explains a wrong name", () => {
  for (const { files } of listDownloads()) for (const file of files) expect(file.sha256).toMatch(/^[0-9a-f]{64}$/);
  expect(twosample(["data", "list"]).stdout).toMatch(/tonsils[^]*data fetch[^]*sp500/);
  expect(twosample(["data", "fetch", "tonsils"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/bundled/),
  });
  expect(twosample(["data", "fetch", "sp50"]).stderr).toMatch(/Did you mean "sp500"/);
});
