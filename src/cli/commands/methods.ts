import type { Command } from "commander";

export function addMethodsCommand(program: Command): void {
  program
    .command("methods")
    .description("list the procedures, by lesson")
    .option("--json", "print them as JSON, with their arguments and options")
    .action(async ({ json }: { json?: boolean }) => {
      const { procedures } = await import("../../methods/registry.js");
      if (json) return console.log(JSON.stringify(procedures, null, 2));
      const width = Math.max(...procedures.map(({ name }) => name.length));
      procedures.forEach(({ name, summary, notebook }, k) => {
        if (notebook !== procedures[k - 1]?.notebook) console.log(`${k > 0 ? "\n" : ""}${notebook}`);
        console.log(`  ${name.padEnd(width)}  ${summary}`);
      });
    });
}
