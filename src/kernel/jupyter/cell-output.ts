import { randomUUID } from "node:crypto";
import type { MimeBundle } from "../../notebook/host.js";
import type { Progress } from "../../numerics/progress.js";
import type { StreamName } from "../streams.js";
import type { Content } from "./wire.js";

/** An endless loop that prints must not fill the memory before it is interrupted. */
const MOST_CHARACTERS = 2_000_000;
const MOST_WRITES = 100_000;
const BAR_WIDTH = 24;

/** What one cell sends to Jupyter. */
export class CellOutput {
  private sent: [type: string, content: Content][] | undefined = [];
  private progressId: string | undefined;
  private characters = 0;
  private writes = 0;
  private muted = false;

  constructor(private readonly publish: (type: string, content: Content) => void) {}

  send(type: string, content: Content): void {
    this.publish(type, content);
    this.sent?.push([type, content]);
  }

  display(data: MimeBundle): void {
    this.send("display_data", { data, metadata: {}, transient: {} });
  }

  print(name: StreamName, text: string): void {
    if (this.muted) return;
    this.send("stream", { name, text: text.slice(0, MOST_CHARACTERS - this.characters) });
    this.characters += text.length;
    this.muted = this.characters > MOST_CHARACTERS || ++this.writes > MOST_WRITES;
    if (this.muted)
      this.send("stream", { name: "stderr", text: "\nThis cell prints too much. The rest is not shown.\n" });
  }

  /** Shows progress in one display, updated in place. */
  progress({ label, done, total }: Progress): void {
    if (!this.sent || (done >= total && !this.progressId)) return;
    const bar = "█".repeat(Math.min(BAR_WIDTH, Math.floor((BAR_WIDTH * done) / total))).padEnd(BAR_WIDTH, "░");
    const data = { "text/plain": done < total ? `${label} ${bar} ${done} of ${total}` : "" };
    const type = this.progressId ? "update_display_data" : "display_data";
    this.progressId ??= randomUUID();
    this.publish(type, { data, metadata: {}, transient: { display_id: this.progressId } });
  }

  /** Takes any progress display away. Jupyter cannot remove one output, so all are cleared and the rest sent again. */
  finish(): void {
    if (this.progressId) {
      this.publish("clear_output", { wait: false });
      for (const [type, content] of this.sent ?? []) this.publish(type, content);
    }
    this.sent = undefined;
  }
}
