import { Option, type Command } from "commander";
import type { InstallOptions } from "../../kernel/jupyter/install.js";
import { exitWhenFlushed } from "../exit.js";

export function addKernelCommand(program: Command): void {
  const kernel = program.command("kernel").description("set up the Jupyter kernel");
  kernel
    .command("install")
    .description("register the kernel `twosample` with Jupyter: for this user, or in JUPYTER_DATA_DIR if that is set")
    .option("--prefix <folder>", "install under <folder>/share/jupyter")
    .addOption(new Option("--sys-prefix", "install in the active Python environment").conflicts("prefix"))
    .action(async (options: InstallOptions) => {
      const { installKernel } = await import("../../kernel/jupyter/install.js");
      console.log(`Installed the kernel in ${installKernel(options)}`);
      console.log('In Jupyter or VS Code, choose "TypeScript (twosample)".');
    });
  // Installed kernels call this, so its form must not change.
  kernel.command("start <connection-file>", { hidden: true }).action(async (connectionFile: string) => {
    const { runKernel } = await import("../../kernel/jupyter/kernel.js");
    await runKernel(connectionFile);
    await exitWhenFlushed();
  });
}
