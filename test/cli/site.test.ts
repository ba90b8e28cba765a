import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI, ROOT, twosample } from "../support/cli.js";
import { code, folderWith, notebookWith, serve } from "../web/support.js";

const TEXT = JSON.stringify(notebookWith(code("1")));
const OTHER = JSON.stringify(notebookWith(code("2")));

/** Unlike fetch, this sends the path and the Host as they are given. */
function send({ url }, path, { body = undefined, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const answer = async (response) =>
      resolve({ status: response.statusCode, etag: response.headers.etag, text: (await response.toArray()).join("") });
    request(url, { path, ...options }, answer)
      .on("error", reject)
      .end(body);
  });
}

const put = (server, name, headers = {}, body = OTHER) =>
  send(server, `/notebooks/${name}`, {
    method: "PUT",
    body,
    headers: { "x-twosample-token": server.token ?? "", ...headers },
  });

/** A folder with a notebook, a secret, and links to a notebook outside it and to the secret. */
function trappedFolder() {
  const outside = folderWith({ "outside.ipynb": TEXT });
  const folder = join(outside, "served");
  mkdirSync(folder);
  writeFileSync(join(folder, "a.ipynb"), TEXT);
  writeFileSync(join(folder, "secret.txt"), "secret");
  symlinkSync(join(outside, "outside.ipynb"), join(folder, "link.ipynb"));
  symlinkSync(join(outside, "absent.ipynb"), join(folder, "dangling.ipynb"));
  symlinkSync(join(folder, "secret.txt"), join(folder, "disguise.ipynb"));
  return { outside, folder };
}

describe("the server", () => {
  test("serves nothing outside its folders", async () => {
    const server = await serve(trappedFolder().folder);
    expect((await send(server, "/notebooks/a.ipynb")).text).toBe(TEXT);
    const paths = [
      "/../cli.js",
      "/%2e%2e/cli.js",
      "/assets/..%2f..%2fcli.js",
      "//etc/passwd",
      "/data/../package.json",
      "/data/..%2fpackage.json",
    ];
    paths.push(
      ...["secret.txt", "..%2foutside.ipynb", "link.ipynb", "disguise.ipynb", "a%00.ipynb", ""].map(
        (name) => `/notebooks/${name}`,
      ),
    );
    for (const path of paths) expect((await send(server, path)).status, path).toBe(404);
    expect((await send(server, "/%E0")).status).toBe(400);
  });

  test("checks Host and Origin, and never gives its token away", async () => {
    const server = await serve(folderWith({ "a.ipynb": TEXT }));
    for (const headers of [
      { host: "other.example" },
      { host: "localhost.example" },
      { origin: "http://other.example" },
      { origin: "null" },
    ]) {
      expect((await send(server, "/site.json", { headers })).status).toBe(403);
      expect((await put(server, "b.ipynb", headers)).status).toBe(403);
    }
    for (const path of ["/", "/site.json", "/sandbox.html"])
      expect((await send(server, path)).text).not.toContain(server.token);
  });

  test("writes only notebooks, only inside its folder, and only with its token", async () => {
    const { outside, folder } = trappedFolder();
    const [server, before] = [await serve(folder), readdirSync(outside, { recursive: true })];
    for (const name of [
      "b.txt",
      "..%2fb.ipynb",
      "sub/b.ipynb",
      ".b.ipynb",
      "link.ipynb",
      "dangling.ipynb",
      "disguise.ipynb",
    ]) {
      expect((await put(server, name)).status, name).toBe(403);
    }
    expect((await put(server, "b.ipynb", { "x-twosample-token": "wrong" })).status).toBe(403);
    expect((await put(server, "b.ipynb?folder=another")).status).toBe(409);
    expect((await put(server, "b.ipynb", {}, "{")).status).toBe(400);
    expect((await put(server, "b.ipynb", {}, " ".repeat(21e6))).status).toBe(413);
    expect(readdirSync(outside, { recursive: true })).toEqual(before);
    expect(readFileSync(join(outside, "outside.ipynb"), "utf8")).toBe(TEXT);
    expect((await put(await serve(), "b.ipynb")).text).toContain("read-only");
  });

  test("lets one of two saves of the same version through", async () => {
    const folder = folderWith({ "a.ipynb": TEXT });
    const server = await serve(folder);
    const { etag } = await send(server, "/notebooks/a.ipynb");
    expect((await put(server, "a.ipynb")).status).toBe(412);
    const replies = await Promise.all([1, 2].map(() => put(server, "a.ipynb", { "if-match": etag })));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 412]);
    expect(readdirSync(folder)).toEqual(["a.ipynb"]);
    expect(readFileSync(join(folder, "a.ipynb"), "utf8")).toBe(OTHER);
  });
});

describe("open", () => {
  async function printedAddress(...args) {
    const child = spawn(process.execPath, [CLI, ...args, "--port", "0", "--no-browser"]);
    onTestFinished(() => child.kill());
    return /http\S+/.exec(String(await once(child.stdout, "data")))[0];
  }

  test("is what a bare twosample does, and takes a lesson or a notebook", async () => {
    const bare = await printedAddress();
    expect(bare).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await (await fetch(`${bare}site.json`)).text()).toContain("01-mann-whitney-intervals.ipynb");
    expect(await printedAddress("open", "1")).toMatch(/\?notebook=01-mann-whitney-intervals\.ipynb$/);
    const path = join(folderWith({ "a b.ipynb": TEXT }), "a b.ipynb");
    expect(await printedAddress("open", path)).toMatch(/\?notebook=a%20b\.ipynb#token=\w{48}$/);
  });

  test("says what is wrong with its arguments", async () => {
    const { port } = new URL((await serve()).url);
    expect(twosample(["open", "--no-browser", "--port", port]).stderr).toContain(`Port ${port} is in use`);
    expect(twosample(["open", "--port", "high"]).stderr).toContain("A port is a number");
    expect(twosample(["open", "nowhere"]).stderr).toContain("no folder, notebook or lesson named nowhere");
    expect(twosample(["opne"]).stderr).toContain("Did you mean open?");
  });
});

test("init copies the lessons and never overwrites", () => {
  const folder = join(folderWith(), "new");
  expect(twosample(["init", folder]).status).toBe(0);
  const [first] = readdirSync(folder);
  expect(readdirSync(folder)).toEqual(readdirSync(join(ROOT, "notebooks")).filter((name) => name.endsWith(".ipynb")));
  writeFileSync(join(folder, first), "mine");
  expect(twosample(["init", folder]).stdout).toContain(`Kept your ${first}`);
  expect(readFileSync(join(folder, first), "utf8")).toBe("mine");
});

test("export writes nothing into a folder with other files, or from a damaged notebook", () => {
  const [taken, empty] = [folderWith({ "index.html": "mine" }), folderWith()];
  expect(twosample(["export", taken]).stderr).toContain("holds other files");
  expect(twosample(["export", empty, "--from", folderWith({ "a.ipynb": "{" })]).stderr).toContain("a.ipynb is damaged");
  expect([readdirSync(taken), readdirSync(empty)]).toEqual([["index.html"], []]);
});
