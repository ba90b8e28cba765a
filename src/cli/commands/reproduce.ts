import type { Command } from "commander";
import { basename, dirname } from "node:path";
import { formatTotals, type LedgerRow } from "../../notebook/ledger.js";
import { exitWhenFlushed } from "../exit.js";

export function addReproduceCommand(program: Command): void {
  program
    .command("reproduce")
    .description("rerun the papers' worked examples, and set each printed number beside ours")
    .argument("[lessons...]", "lessons' numbers, such as 01, or notebooks' paths (default: every lesson)")
    .option("--json", "print { rows } as JSON")
    .action(reproduce);
}

async function reproduce(names: string[], { json }: { json?: boolean }): Promise<void> {
  const { formatLedger, ledgerRows } = await import("../../kernel/ledger.js");
  const { findNotebook, lessonNumber, lessonPaths } = await import("../../kernel/lessons.js");
  const { readNotebook } = await import("../../kernel/notebook-file.js");
  const { runNotebook } = await import("../../kernel/run-notebook.js");
  const rows: LedgerRow[] = [];
  for (const path of new Set(names.length > 0 ? names.map(findNotebook) : lessonPaths())) {
    const run = await runNotebook(readNotebook(path), { folder: dirname(path), keepGoing: true });
    const found = ledgerRows(lessonNumber(path), run);
    if (!json && found.length > 0) console.log(`${formatLedger(basename(path, ".ipynb"), found)}\n`);
    rows.push(...found);
  }
  console.log(json ? JSON.stringify({ rows }, null, 2) : `In all: ${formatTotals(rows)}`);
  if (rows.some((row) => row.status === "failed")) process.exitCode = 1;
  await exitWhenFlushed();
}
