import type { Command } from "commander";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { lessonPaths } from "../../kernel/lessons.js";
import { TwosampleError } from "../../numerics/error.js";

export function addInitCommand(program: Command): void {
  program
    .command("init")
    .description("copy the lessons to a folder of your own, to edit; never overwrites a file")
    .argument("<folder>", "where to put them")
    .action(init);
}

function init(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new TwosampleError(`${folder} is a file. Name a folder.`);
  mkdirSync(folder, { recursive: true });
  let copied = 0;
  for (const path of lessonPaths()) {
    try {
      writeFileSync(join(folder, basename(path)), readFileSync(path), { flag: "wx" });
      copied++;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      console.log(`Kept your ${basename(path)}.`);
    }
  }
  const quoted = /^[\w./-]+$/.test(folder) ? folder : `"${folder}"`;
  console.log(`Copied ${copied} ${copied === 1 ? "notebook" : "notebooks"}. To work on them: twosample open ${quoted}`);
}
