import { randomBytes, timingSafeEqual } from "node:crypto";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { TOKEN_HEADER } from "../../web/site.js";
import { pageFolder } from "./folders.js";
import { folderId } from "./listing.js";
import { read } from "./read.js";
import { etagOf, type Reply } from "./reply.js";
import { write } from "./write.js";

export interface ServerOptions {
  /** A folder of the reader's notebooks, which can be saved. Without it the lessons are served, read-only. */
  folder?: string;
  /** 0 picks a free one. */
  port?: number;
}

export interface RunningServer {
  url: string;
  /** What a request must carry to save. No response ever contains it. */
  token?: string;
  close(): Promise<void>;
}

const TYPES: Record<string, string> = {
  "": "text/plain; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".ipynb": "application/json",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

const HEADERS = {
  "cache-control": "no-cache",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "x-frame-options": "SAMEORIGIN",
};

/** Serves the page, the data sets and a folder of notebooks, on loopback only. */
export async function startServer({ folder, port = 0 }: ServerOptions = {}): Promise<RunningServer> {
  // Throws now, and not at the first request, if the page is not built.
  pageFolder();
  const token = folder && randomBytes(24).toString("hex");
  const server = createServer((request, response) =>
    answer(request, folder, token)
      .catch((error: Error): Reply => ({ status: error instanceof URIError ? 400 : 500, body: error.message }))
      .then((reply) => send(reply, request, response)),
  );
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    token,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

async function answer(request: IncomingMessage, folder?: string, token?: string): Promise<Reply> {
  const { host = "", origin } = request.headers;
  // Another site's name can be made to resolve to this machine. Any port will do, so that a forwarded one works.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(host)) return { status: 403, body: "Use 127.0.0.1 or localhost." };
  if (origin !== undefined && origin !== `http://${host}`) return { status: 403, body: "Other sites are not served." };

  const [rawPath, query] = request.url!.split("?");
  const path = decodeURIComponent(rawPath).slice(1);
  if (request.method === "GET" || request.method === "HEAD") return read(path, folder);
  if (request.method !== "PUT") return { status: 405, body: "Only GET, HEAD and PUT are understood." };
  if (!folder || !token)
    return { status: 403, body: "The lessons are read-only. `twosample init` copies them to edit." };
  if (!isSameSecret(String(request.headers[TOKEN_HEADER]), token)) {
    const body =
      "Saving needs the server's token. Open the whole address that `twosample open` printed, then save again.";
    return { status: 403, body };
  }
  // A tab may outlive its server, and find another folder at the same address.
  if ((new URLSearchParams(query).get("folder") ?? folderId(folder)) !== folderId(folder)) {
    return { status: 409, body: "The server now has another folder than the one this notebook came from." };
  }
  return write(path, folder, request);
}

function send({ status, body, extension = "", etag }: Reply, request: IncomingMessage, response: ServerResponse): void {
  const isCached = request.method === "GET" && etag !== undefined && request.headers["if-none-match"] === etag;
  const type = TYPES[extension] ?? "application/octet-stream";
  response.writeHead(isCached ? 304 : status, { ...HEADERS, "content-type": type, ...(etag && { etag }) });
  response.end(isCached ? undefined : body);
}

/** Hashing first gives both the same length. */
function isSameSecret(given: string, secret: string): boolean {
  return timingSafeEqual(Buffer.from(etagOf(given)), Buffer.from(etagOf(secret)));
}
