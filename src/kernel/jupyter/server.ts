// The kernel's socket thread. tslab's own server has no error, result or interrupt messages.
import { Session as Inspector } from "node:inspector/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { MessagePort } from "node:worker_threads";
import type { Publisher, Reply, Router } from "zeromq";
import { fromTslab } from "../tslab.js";
import { INTERRUPTING, SHIELDED, type ServerData, type ToCells, type ToServer } from "./threads.js";
import { Wire, type Content, type Header, type Message } from "./wire.js";

/** How long an interrupt waits for the main thread to answer before it cuts short the code that is running there. */
const PATIENCE_MS = 200;
/** Printed text is gathered this long, because Jupyter drops the output of a kernel that sends too many messages. */
const GATHER_MS = 25;

export class Server {
  private readonly wire: Wire;
  private readonly sockets: { shell: Router; control: Router; stdin: Router; iopub: Publisher; hb: Reply };
  /** Shell requests not yet answered. The first is with the main thread. */
  private queue: { message: Message; aborted: boolean }[] = [];
  private printed: { parent: Header; name: unknown; text: string } | undefined;

  constructor(
    private readonly data: ServerData,
    private readonly cells: MessagePort,
  ) {
    const zmq = fromTslab("zeromq");
    // With no timeout a send never waits, so that any number may follow one another.
    const options = { sendTimeout: 0, sendHighWaterMark: 0, linger: 500 };
    const router = (): Router => new zmq.Router(options);
    const [iopub, hb] = [new zmq.Publisher(options), new zmq.Reply({ linger: 0 })];
    this.sockets = { shell: router(), control: router(), stdin: router(), iopub, hb };
    this.wire = new Wire(data.connection);
  }

  /** Serves until Jupyter asks the kernel to shut down, or dies. */
  async serve(): Promise<void> {
    const { shell, control, hb } = this.sockets;
    for (const name of ["iopub", "hb", "stdin", "control", "shell"] as const) {
      await this.sockets[name].bind(this.wire.address(this.data.connection[`${name}_port`]));
    }
    this.cells.on("message", (message: ToServer) => this.fromCells(message));
    if (process.env.JPY_PARENT_PID && process.platform !== "win32") {
      const parent = process.ppid;
      setInterval(() => process.ppid === parent || void this.close(), 1000).unref();
    }
    const echo = async (): Promise<void> => {
      for await (const frames of hb) await hb.send(frames);
    };
    await Promise.all([this.listen(shell), this.listen(control), echo()]);
  }

  private async listen(socket: Router): Promise<void> {
    for await (const frames of socket) {
      const message = this.wire.decode(frames);
      if (!message) continue;
      const type = message.header.msg_type;
      if (type === "shutdown_request") {
        this.answer(socket, message, { status: "ok", restart: message.content.restart === true });
        await this.close();
      } else if (type === "interrupt_request") {
        void this.interrupt();
        this.answer(socket, message, { status: "ok" });
      } else if (socket === this.sockets.shell) {
        if (this.queue.push({ message, aborted: false }) === 1) this.advance();
      } else if (type === "kernel_info_request") this.answer(socket, message, this.data.kernelInfo);
    }
  }

  /** Hands the main thread the first request that needs it. */
  private advance(): void {
    while (this.queue.length > 0) {
      const { message, aborted } = this.queue[0];
      const { header, content } = message;
      if (aborted) this.answer(this.sockets.shell, message, { status: "aborted" });
      else if (header.msg_type === "kernel_info_request")
        this.answer(this.sockets.shell, message, this.data.kernelInfo);
      else if (header.msg_type.endsWith("_request")) {
        this.publish(header, "status", { execution_state: "busy" });
        return this.toCells({ kind: "request", header, content });
      }
      this.queue.shift();
    }
  }

  private fromCells(sent: ToServer): void {
    if (sent.kind === "publish") {
      return sent.type === "stream"
        ? this.print(sent.parent, sent.content)
        : this.publish(sent.parent, sent.type, sent.content);
    }
    const { message } = this.queue[0];
    const failed = message.header.msg_type === "execute_request" && sent.content.status === "error";
    if (failed && message.content.stop_on_error !== false) this.abortWaitingCells();
    this.reply(this.sockets.shell, message, sent.content);
    this.queue.shift();
    this.advance();
  }

  private abortWaitingCells(): void {
    for (const waiting of this.queue.slice(1))
      waiting.aborted ||= waiting.message.header.msg_type === "execute_request";
  }

  /**
   * Asks the main thread to end its cell. While it is too busy to hear, V8's inspector unwinds whatever runs there,
   * which keeps the heap, and unlike a signal also reaches code that follows an `await`.
   */
  private async interrupt(): Promise<void> {
    const { flags } = this.data;
    this.abortWaitingCells();
    if (Atomics.exchange(flags, INTERRUPTING, 1)) return;
    while (Atomics.load(flags, INTERRUPTING)) {
      this.toCells({ kind: "interrupt" });
      await sleep(PATIENCE_MS);
      if (!Atomics.load(flags, INTERRUPTING) || Atomics.load(flags, SHIELDED)) continue;
      const inspector = new Inspector();
      inspector.connectToMainThread();
      await inspector.post("Runtime.terminateExecution").catch(() => {});
      inspector.disconnect();
    }
  }

  private async close(): Promise<void> {
    this.cells.removeAllListeners("message");
    this.queue = [];
    // The main thread exits when this one does, if it is free to notice.
    await this.interrupt();
    for (const socket of Object.values(this.sockets)) socket.close();
    this.cells.close();
  }

  private toCells(message: ToCells): void {
    this.cells.postMessage(message);
  }

  private answer(socket: Router, message: Message, content: Content): void {
    this.publish(message.header, "status", { execution_state: "busy" });
    this.reply(socket, message, content);
  }

  private reply(socket: Router, { identities, header }: Message, content: Content): void {
    this.flush();
    this.send(socket, this.wire.encode(identities, header.msg_type.replace(/_request$/, "_reply"), header, content));
    this.publish(header, "status", { execution_state: "idle" });
  }

  private print(parent: Header, { name, text }: Content): void {
    if (this.printed?.name !== name || this.printed?.parent.msg_id !== parent.msg_id) this.flush();
    if (!this.printed) setTimeout(() => this.flush(), GATHER_MS);
    (this.printed ??= { parent, name, text: "" }).text += String(text);
  }

  private flush(): void {
    if (!this.printed) return;
    const { parent, ...content } = this.printed;
    this.printed = undefined;
    this.publish(parent, "stream", content);
  }

  private publish(parent: Header, type: string, content: Content): void {
    this.flush();
    this.send(this.sockets.iopub, this.wire.encode([type], type, parent, content));
  }

  private send(socket: Router | Publisher, frames: (Buffer | string)[]): void {
    if (!socket.closed) socket.send(frames).catch((error: unknown) => console.error("A message was not sent:", error));
  }
}
