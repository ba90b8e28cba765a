import type { Command } from "commander";
import { basename, dirname } from "node:path";
import { TwosampleError } from "../../numerics/error.js";
import { exitWhenFlushed } from "../exit.js";

interface RunFlags {
  all?: boolean;
  write?: boolean;
  html?: string;
}

export function addRunCommand(program: Command): void {
  program
    .command("run")
    .description("run notebooks from top to bottom with tslab; needs no Python")
    .argument("[notebooks...]", "a lesson's number, such as 01, or the path of an .ipynb or .md file")
    .option("--all", "run every lesson")
    .option("--write", "store the outputs in each notebook that passes")
    .option("--html <folder>", "write each notebook that passes there, as one self-contained HTML file")
    .action(run);
}

async function run(names: string[], { all = false, write = false, html }: RunFlags): Promise<void> {
  if (all === names.length > 0) throw new TwosampleError("Give either notebooks, as in `twosample run 01`, or --all.");
  const { findNotebook, lessonPaths } = await import("../../kernel/lessons.js");
  const { isMarkdown, readNotebook, writeNotebook } = await import("../../kernel/notebook-file.js");
  const { runNotebook } = await import("../../kernel/run-notebook.js");
  const paths = all ? lessonPaths() : names.map(findNotebook);
  const markdown = write && paths.find(isMarkdown);
  if (markdown) throw new TwosampleError(`${markdown} cannot hold outputs. Convert it to .ipynb first.`);
  const { handoutPath, writeHandout } = await import("../site/handout.js");
  if (html !== undefined && new Set(paths.map((path) => handoutPath(html, path))).size < new Set(paths).size) {
    throw new TwosampleError("Two of these notebooks have the same name, so one HTML file would replace the other.");
  }

  for (const path of paths) {
    const started = performance.now();
    const original = readNotebook(path);
    const { notebook, failures } = await runNotebook(original, { folder: dirname(path) });
    if (failures.length > 0) {
      console.error(`${basename(path)} failed${write ? " and was left as it was" : ""}.`);
      console.error(failures[0].traceback.join("\n"));
      process.exitCode = 1;
      continue;
    }
    if (write) {
      if (JSON.stringify(readNotebook(path)) !== JSON.stringify(original)) {
        throw new TwosampleError(`${path} was changed while it ran, so its outputs were not written. Run it again.`);
      }
      writeNotebook(path, notebook);
    }
    const count = notebook.cells.filter((cell) => cell.execution_count).length;
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    const cells = `${count} ${count === 1 ? "cell" : "cells"}`;
    console.log(`${basename(path)} passed: ${cells} in ${seconds} s${write ? ", outputs written" : ""}.`);
    if (html !== undefined) {
      await writeHandout(html, path, notebook);
      console.log(`Wrote ${handoutPath(html, path)}.`);
    }
  }
  await exitWhenFlushed();
}
