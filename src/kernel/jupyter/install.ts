import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { TwosampleError } from "../../numerics/error.js";
import { writeAtomically } from "../files.js";
import { packageRoot } from "../package.js";
import { fromTslab } from "../tslab.js";

export interface InstallOptions {
  /** Install under PREFIX/share/jupyter. */
  prefix?: string;
  /** Install under the active Python environment's prefix. */
  sysPrefix?: boolean;
}

/** Registers the kernel `twosample` with Jupyter, by default for this user, and returns the folder written. */
export function installKernel(options: InstallOptions): string {
  fromTslab("zeromq");
  const folder = join(dataFolder(options), "kernels", "twosample");
  // An interrupt unwinds the stack past Node's bookkeeping of callbacks, which Node would take for corruption.
  const node = [process.execPath, "--no-force-async-hooks-checks"];
  const spec = {
    argv: [...node, join(packageRoot(), "dist", "cli.js"), "kernel", "start", "{connection_file}"],
    display_name: "TypeScript (twosample)",
    language: "typescript",
    interrupt_mode: "message",
  };
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new TwosampleError(
      `Cannot create ${folder} (${(error as NodeJS.ErrnoException).code}). Try another --prefix.`,
    );
  }
  writeAtomically(join(folder, "kernel.json"), `${JSON.stringify(spec, null, 2)}\n`);
  return folder;
}

/** Follows jupyter_core's `jupyter_data_dir`. */
function dataFolder({ prefix, sysPrefix }: InstallOptions): string {
  const root = sysPrefix ? pythonPrefix() : prefix;
  if (root !== undefined) return resolve(root, "share", "jupyter");
  const { JUPYTER_DATA_DIR, XDG_DATA_HOME, APPDATA } = process.env;
  if (JUPYTER_DATA_DIR) return resolve(JUPYTER_DATA_DIR);
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32") return APPDATA ? join(APPDATA, "jupyter") : join(homedir(), ".jupyter", "data");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

function pythonPrefix(): string {
  const active = process.env.VIRTUAL_ENV || process.env.CONDA_PREFIX;
  if (active) return active;
  for (const python of ["python3", "python"]) {
    const { status, stdout } = spawnSync(python, ["-c", "import sys; print(sys.prefix)"], { encoding: "utf8" });
    if (status === 0) return stdout.trim();
  }
  throw new TwosampleError("--sys-prefix found no Python. Activate its environment, or give its folder with --prefix.");
}
