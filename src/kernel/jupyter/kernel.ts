// The kernel's main thread, where cells run.
import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { setHost } from "../../notebook/host.js";
import type { Notebook } from "../../notebook/ipynb.js";
import { setProgressListener } from "../../numerics/progress.js";
import { readText } from "../files.js";
import { lessonPaths } from "../lessons.js";
import { readNotebook } from "../notebook-file.js";
import { packageRoot } from "../package.js";
import { Session } from "../session.js";
import { captureStreams } from "../streams.js";
import { fromTslab } from "../tslab.js";
import { assist, kernelInfo } from "./assistance.js";
import { CellOutput } from "./cell-output.js";
import { EditTracker } from "./edit-tracker.js";
import { INTERRUPTING, SHIELDED, type ServerData, type ToCells, type ToServer } from "./threads.js";
import type { Connection, Content, Header } from "./wire.js";

/** Runs a Jupyter kernel in this process, until Jupyter shuts it down. */
export async function runKernel(connectionFile: string): Promise<void> {
  await new Kernel(JSON.parse(readText(connectionFile)) as Connection).serve();
}

class Kernel {
  private readonly flags = new Int32Array(new SharedArrayBuffer(8));
  private readonly session = new Session({ shield: (work) => this.shield(work) });
  private readonly edits = new EditTracker(shippedLessons());
  private readonly server: Worker;
  /** The latest cell's. What a timer prints after a cell has ended goes there too. */
  private output = new CellOutput(() => {});
  /** The threads that the running cell has started, such as a simulation's. */
  private workers: Worker[] = [];
  private count = 0;

  constructor(connection: Connection) {
    const workerData: ServerData = { connection, kernelInfo: kernelInfo(this.session.executor), flags: this.flags };
    this.server = new Worker(join(packageRoot(), "dist", "jupyter-server.js"), { workerData, execArgv: [] });
  }

  async serve(): Promise<void> {
    setHost({ display: (bundle) => this.output.display(bundle), isAltered: () => this.edits.isAltered() });
    setProgressListener((progress) => this.output.progress(progress));
    // For cells that import `display` from tslab itself.
    Object.assign(fromTslab("./dist/jupyter.js"), {
      lastWriteDisplayData: (content: Content, update: boolean) => {
        this.output.send(update ? "update_display_data" : "display_data", content);
      },
    });
    const stray = (thrown: unknown): void => {
      if (!this.session.fail(thrown)) console.error(this.session.describe(thrown).traceback.join("\n"));
    };
    process.on("uncaughtException", stray).on("unhandledRejection", stray);
    process.on("SIGINT", () => this.interrupt());
    process.on("worker", (worker) => worker === this.server || this.workers.push(worker));
    this.server.on("message", (message: ToCells) => {
      if (message.kind === "request") void this.answer(message.header, message.content);
      else if (Atomics.exchange(this.flags, INTERRUPTING, 0)) this.interrupt();
    });
    const restoreStreams = captureStreams((name, text) => this.output.print(name, text));
    await once(this.server, "exit").finally(restoreStreams);
  }

  private async answer(header: Header, request: Content): Promise<void> {
    let content: Content;
    try {
      content =
        header.msg_type === "execute_request"
          ? await this.execute(header, request)
          : this.shield(() => assist(this.session.executor, header.msg_type, request));
    } catch (error) {
      content = { status: "error", ...this.session.describe(error) };
    }
    this.post({ kind: "reply", content });
  }

  private async execute(parent: Header, { code, silent, store_history }: Content): Promise<Content> {
    const source = String(code);
    const publish = (type: string, content: Content): void => {
      // As JSON, so that a bundle is read just as it would be saved, whatever objects it holds.
      if (!silent)
        this.post({ kind: "publish", parent, type, content: JSON.parse(JSON.stringify(content)) as Content });
    };
    if (!silent && store_history !== false) this.count++;
    if (!silent) this.edits.note(source);
    const execution_count = this.count;
    publish("execute_input", { code: source, execution_count });
    this.output = new CellOutput(publish);
    this.workers = [];
    const { result, error } = await this.session.execute(source, `Cell In[${execution_count}]`);
    this.output.finish();
    if (error) {
      publish("error", { ...error });
      return { status: "error", execution_count, ...error };
    }
    this.workers = [];
    if (result) publish("execute_result", { data: result, metadata: {}, execution_count });
    return { status: "ok", execution_count, payload: [], user_expressions: {} };
  }

  private interrupt(): void {
    const reason = new Error("The cell was stopped. Variables from earlier cells are kept.");
    this.session.fail(Object.assign(reason, { name: "Interrupted" }));
    for (const worker of this.workers.splice(0)) void worker.terminate();
  }

  private shield<T>(work: () => T): T {
    Atomics.store(this.flags, SHIELDED, 1);
    try {
      return work();
    } finally {
      Atomics.store(this.flags, SHIELDED, 0);
    }
  }

  private post(message: ToServer): void {
    this.server.postMessage(message);
  }
}

/** In a checkout a reader may have damaged a lesson, which is no reason for the kernel not to start. */
function shippedLessons(): Notebook[] {
  return lessonPaths().flatMap((path) => {
    try {
      return [readNotebook(path)];
    } catch {
      return [];
    }
  });
}
