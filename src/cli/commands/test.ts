import type { Command } from "commander";

export function addTestCommand(program: Command): void {
  // The flags depend on the procedure, so they are parsed by a command that is made for it.
  program
    .command("test")
    .description("run a procedure on your own files; `twosample test wmwTest --help` lists its flags")
    .argument("[function]", "a procedure, as listed by `twosample methods`")
    .argument("[file...]", "CSV, TSV, xlsx or JSON, gzipped or not")
    .helpOption(false)
    .allowUnknownOption()
    .action(async (_name: unknown, _files: unknown, _flags: unknown, command: Command) => {
      const [name, ...rest] = command.args;
      if (name === undefined || name === "--help" || name === "-h") return command.help({ error: name === undefined });
      const { runProcedure } = await import("../test/run.js");
      await runProcedure(name, rest);
    });
}
