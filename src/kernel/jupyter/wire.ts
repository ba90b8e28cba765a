// The Jupyter wire protocol, version 5.3: routing identities, a delimiter, a signature and four JSON parts.
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";

const DELIMITER = "<IDS|MSG>";

/** The connection file that Jupyter hands to a kernel. */
export interface Connection {
  transport: string;
  ip: string;
  key: string;
  signature_scheme?: string;
  shell_port: number;
  control_port: number;
  iopub_port: number;
  stdin_port: number;
  hb_port: number;
}

export type Content = Record<string, unknown>;

export interface Header {
  msg_id: string;
  msg_type: string;
}

export interface Message {
  identities: Buffer[];
  header: Header;
  content: Content;
}

export class Wire {
  private readonly session = randomUUID();

  constructor(private readonly connection: Connection) {}

  address(port: number): string {
    const { transport, ip } = this.connection;
    return `${transport}://${ip}${transport === "tcp" ? ":" : "-"}${port}`;
  }

  /** The message in these frames, or undefined if it is malformed or not signed with the connection's key. */
  decode(frames: Buffer[]): Message | undefined {
    const start = frames.findIndex((frame) => frame.equals(Buffer.from(DELIMITER)));
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    if (start < 0 || parts.length < 4) return undefined;
    const expected = Buffer.from(this.sign(parts));
    if (signature.length !== expected.length || !timingSafeEqual(signature, expected)) return undefined;
    try {
      const [header, , , content] = parts.map((part) => JSON.parse(part.toString()) as unknown);
      const message = { identities: frames.slice(0, start), header, content: content ?? {} } as Message;
      return typeof message.header.msg_type === "string" ? message : undefined;
    } catch {
      return undefined;
    }
  }

  encode(identities: (Buffer | string)[], type: string, parent: Header, content: Content): (Buffer | string)[] {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: "twosample",
      date: new Date().toISOString(),
      version: "5.3",
    };
    const parts = [header, parent, {}, content].map((part) => JSON.stringify(part));
    return [...identities, DELIMITER, this.sign(parts), ...parts];
  }

  private sign(parts: (Buffer | string)[]): string {
    const { key, signature_scheme = "hmac-sha256" } = this.connection;
    if (!key) return "";
    const hmac = createHmac(signature_scheme.replace("hmac-", ""), key);
    for (const part of parts) hmac.update(part);
    return hmac.digest("hex");
  }
}
