import type { Command } from "commander";

export function addExportCommand(program: Command): void {
  program
    .command("export")
    .description("write the page and the notebooks as a static site, which works on any host and under any path")
    .argument("<folder>", "a new folder, an empty one, or an earlier export")
    .option("--from <folder>", "export these notebooks in place of the lessons")
    .action(async (out: string, { from }: { from?: string }) => {
      const { exportSite } = await import("../site/export.js");
      const { lessonsFolder } = await import("../site/folders.js");
      const count = await exportSite(out, from ?? lessonsFolder());
      console.log(
        `Wrote a site with ${count} ${count === 1 ? "notebook" : "notebooks"} to ${out}. Put it on any web server.`,
      );
    });
}
