// Remakes data/atlas.csv. See docs/choosing.md.
import { Argument, Command } from "commander";
import { fork } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import Papa from "papaparse";
import { atlas, type AtlasCell } from "twosample/notebook";
import { type AtlasRow, COLUMNS, everyCell, isCurrent, keyOf } from "./atlas/rows.js";

const FILE = new URL("../data/atlas.csv", import.meta.url);

const command = new Command("npm run atlas --")
  .addArgument(new Argument("[family...]", "redo only these families").choices(Object.keys(atlas.families)))
  .option("--stale", "redo only the cells that are missing, or whose test or scenario has changed")
  .parse();

const cells = everyCell();
const stored = Papa.parse<AtlasRow>(existsSync(FILE) ? readFileSync(FILE, "utf8") : "", {
  header: true,
  dynamicTyping: true,
  skipEmptyLines: true,
}).data;
const rows = new Map(stored.map((row) => [keyOf(row), row]));
const queue = cells.filter(isWanted);
const total = queue.length;

const seconds = await Promise.all(Array.from({ length: Math.min(availableParallelism(), total) }, work));
save();
console.log(
  `Ran ${total} of ${cells.length} cells in ${Math.round(seconds.reduce((a, b) => a + b, 0))} s of processor time.`,
);
if (total > 0) console.log("Refresh the lesson with: node dist/cli.js run 23 --write");

function isWanted(cell: AtlasCell): boolean {
  if (command.args.length > 0 && !command.args.includes(cell.family)) return false;
  const row = rows.get(keyOf(cell));
  return !(command.opts().stale && row && isCurrent(row));
}

/** Feeds one process from the queue until it is empty, and gives the processor time that it used. */
function work(): Promise<number> {
  const worker = fork(new URL("atlas/worker.ts", import.meta.url), { stdio: "inherit" });
  return new Promise((resolve, reject) => {
    worker.on("exit", (code, signal) => reject(new Error(`A worker stopped with ${signal ?? code}.`)));
    worker.on("message", ({ row, seconds }: { row: AtlasRow; seconds: number }) => {
      rows.set(keyOf(row), row);
      // Saving as it goes lets --stale finish a run that was interrupted.
      save();
      console.error(`${keyOf(row)}: ${row.rejections} of ${row.replicates}`);
      if (queue.length > 0) return void worker.send(queue.shift()!);
      resolve(seconds);
      worker.disconnect();
    });
    worker.send(queue.shift()!);
  });
}

function save(): void {
  const kept = cells.flatMap((cell) => rows.get(keyOf(cell)) ?? []);
  writeFileSync(FILE, `${Papa.unparse(kept, { columns: COLUMNS, newline: "\n" })}\n`);
}
