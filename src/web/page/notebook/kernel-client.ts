import type { FromKernel, Request, ToKernel } from "../../protocol.js";
import { h, messageOf } from "../dom.js";
import { fetchFile } from "../fetch-file.js";

/** All that cell code may read. */
const READABLE = /^(assets\/frames\.js|data\/[\w-][\w.-]*)$/;

let script: Promise<ArrayBuffer> | undefined;

/** One worker kernel, in a sandboxed frame: its cells reach neither the network, nor the page, nor its storage. */
export class KernelClient {
  private readonly channel = new MessageChannel();
  private readonly frame = h("iframe", {
    src: "sandbox.html",
    sandbox: "allow-scripts",
    title: "Kernel",
    hidden: true,
  });

  constructor(receive: (message: FromKernel) => void, fail: (message: string) => void) {
    this.channel.port1.onmessage = ({ data }: MessageEvent<FromKernel>) =>
      data.type === "read" ? this.sendFile(data.path) : receive(data);
    this.start().catch((error) => {
      script = undefined;
      fail(messageOf(error));
    });
  }

  send(request: Request): void {
    this.channel.port1.postMessage(request);
  }

  /** Ends the worker, whatever it is doing. */
  end(): void {
    this.channel.port1.onmessage = null;
    this.channel.port1.close();
    this.frame.remove();
  }

  private async start(): Promise<void> {
    script ??= fetchFile("assets/worker.js").then((response) => response.arrayBuffer());
    const loaded = new Promise((resolve) => this.frame.addEventListener("load", resolve));
    document.body.append(this.frame);
    const [code] = await Promise.all([script, loaded]);
    this.frame.contentWindow?.postMessage(code, "*", [this.channel.port2]);
  }

  private async sendFile(path: string): Promise<void> {
    const reply: ToKernel = { type: "file", path };
    try {
      if (!READABLE.test(path)) throw new Error(`Cells can read the bundled data sets only, and not ${path}.`);
      reply.bytes = new Uint8Array(await (await fetchFile(path)).arrayBuffer());
    } catch (error) {
      reply.error = messageOf(error);
    }
    this.channel.port1.postMessage(reply);
  }
}
