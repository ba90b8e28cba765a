#!/usr/bin/env node
import { Command } from "commander";
import { packageVersion } from "../kernel/package.js";
import { addConvertCommand } from "./commands/convert.js";
import { addDataCommand } from "./commands/data.js";
import { addExportCommand } from "./commands/export.js";
import { addInitCommand } from "./commands/init.js";
import { addKernelCommand } from "./commands/kernel.js";
import { addMethodsCommand } from "./commands/methods.js";
import { addOpenCommand, withDefaultCommand } from "./commands/open.js";
import { addReproduceCommand } from "./commands/reproduce.js";
import { addRunCommand } from "./commands/run.js";
import { addTestCommand } from "./commands/test.js";

// Each command imports its heavy modules inside its action, so that the others start quickly and work without them.
const program = new Command("twosample")
  .description("Statistical tests for comparing samples, with a notebook that derives each one.")
  .version(packageVersion())
  .showHelpAfterError("Add --help to see the usage.");

addOpenCommand(program);
addRunCommand(program);
addReproduceCommand(program);
addTestCommand(program);
addMethodsCommand(program);
addDataCommand(program);
addKernelCommand(program);
addConvertCommand(program);
addInitCommand(program);
addExportCommand(program);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await program.parseAsync(withDefaultCommand(process.argv.slice(2)), { from: "user" });
} catch (error) {
  console.error(`twosample: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
