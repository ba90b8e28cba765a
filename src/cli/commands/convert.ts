import type { Command } from "commander";

export function addConvertCommand(program: Command): void {
  program
    .command("convert")
    .description("convert a notebook from .ipynb to Jupytext-style Markdown, or back")
    .argument("<in>", "an .ipynb or .md file")
    .argument("<out>", "the .md or .ipynb file to write")
    .action(async (input: string, output: string) => {
      const { readNotebook, writeNotebook } = await import("../../kernel/notebook-file.js");
      writeNotebook(output, readNotebook(input));
    });
}
