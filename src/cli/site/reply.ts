import { createHash } from "node:crypto";

export interface Reply {
  status: number;
  body?: string | Buffer;
  /** The extension that gives the body's type. Plain text if there is none. */
  extension?: string;
  etag?: string;
}

export function etagOf(content: Buffer | string): string {
  return `"${createHash("sha256").update(content).digest("base64url")}"`;
}
