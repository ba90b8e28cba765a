import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { DATA_FILE, dataFolder, fileInside, isNotebookName, lessonsFolder, pageFolder } from "./folders.js";
import { describeSite } from "./listing.js";

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".ipynb": "application/json",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

/** Serves the page, the data sets and a folder of notebooks, on loopback only. */
export async function startServer({
  folder = lessonsFolder(),
  port = 0,
}: { folder?: string; port?: number } = {}): Promise<RunningServer> {
  const page = pageFolder();
  const answer = (request: IncomingMessage): [number, string | Buffer, string?] => {
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? "")) return [403, "Wrong host."];
    const path = decodeURIComponent(request.url!.split("?")[0]).slice(1) || "index.html";
    if (path === "site.json") return [200, JSON.stringify(describeSite(folder)), TYPES[".json"]];
    const [, top, name] = /^(notebooks|data)\/(.*)$/.exec(path) ?? [];
    const file = !top
      ? fileInside(page, path)
      : top === "data"
        ? DATA_FILE.test(name) && fileInside(dataFolder(), name)
        : isNotebookName(name) && fileInside(folder, name);
    return file ? [200, readFileSync(file), TYPES[extname(file)]] : [404, "Not found."];
  };
  const server = createServer((request, response) => {
    try {
      const [status, body, type = "text/plain"] = answer(request);
      response.writeHead(status, { "content-type": type, "x-content-type-options": "nosniff" }).end(body);
    } catch {
      response.writeHead(400).end("Bad request.");
    }
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
