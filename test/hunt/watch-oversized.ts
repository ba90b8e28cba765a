import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const SCRIPT = fileURLToPath(new URL("oversized.ts", import.meta.url));
const PATIENCE_MS = 60_000;

/** The outcome of each oversized call. One that hangs or ends the process is recorded, and the rest go on. */
export async function* oversizedCalls(kinds, filter = "") {
  for (let first = 0; ;) {
    const flags = ["--max-old-space-size=1024", "--import", "tsx"];
    const child = spawn(process.execPath, [...flags, SCRIPT, first, kinds, filter], {
      stdio: ["ignore", "pipe", "pipe"],
    });
    let [pending, timer, errors] = [undefined, undefined, ""];
    child.stderr.on("data", (text) => (errors += text));
    const ended = new Promise((resolve) => child.on("close", resolve));
    for await (const line of createInterface(child.stdout)) {
      const row = JSON.parse(line);
      clearTimeout(timer);
      pending = row.outcome ? undefined : row;
      if (pending) timer = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
      else yield row;
    }
    clearTimeout(timer);
    if ((await ended) === 0) return;
    if (!pending) throw new Error(`The calls could not be set up: ${errors}`);
    yield { ...pending, outcome: child.killed ? "failed: no answer in a minute" : "failed: the process ended" };
    first = pending.index + 1;
  }
}
