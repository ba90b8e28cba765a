import type { Executor } from "tslab/dist/executor.js";
import { TwosampleError } from "../../numerics/error.js";
import { packageVersion } from "../package.js";
import { fromTslab } from "../tslab.js";
import type { Content } from "./wire.js";

/** Answers a request that runs no code: completion, help, and whether a console's input is complete. */
export function assist(executor: Executor, type: string, content: Content): Content {
  const tslab = new (fromTslab("./dist/jupyter.js").JupyterHandlerImpl)(executor, false);
  const code = String(content.code ?? "");
  // Jupyter counts code points, and TypeScript counts UTF-16 units.
  const cursor_pos = [...code].slice(0, Number(content.cursor_pos ?? code.length)).join("").length;
  const inCodePoints = (units: number): number => [...code.slice(0, units)].length;
  switch (type) {
    case "complete_request": {
      const reply = tslab.handleComplete({ code, cursor_pos });
      return { ...reply, cursor_start: inCodePoints(reply.cursor_start), cursor_end: inCodePoints(reply.cursor_end) };
    }
    case "inspect_request":
      return { ...tslab.handleInspect({ code, cursor_pos, detail_level: 0 }) };
    case "is_complete_request":
      return { ...tslab.handleIsComplete({ code }) };
    case "comm_info_request":
      return { status: "ok", comms: {} };
    case "history_request":
      return { status: "ok", history: [] };
    default:
      throw new TwosampleError(`This kernel does not answer ${type}.`);
  }
}

export function kernelInfo(executor: Executor): Content {
  const info = new (fromTslab("./dist/jupyter.js").JupyterHandlerImpl)(executor, false).handleKernel();
  const { version } = fromTslab("@tslab/typescript-for-tslab");
  return {
    ...info,
    status: "ok",
    implementation: "twosample",
    implementation_version: packageVersion(),
    language_info: { ...info.language_info, version },
    banner: `twosample ${packageVersion()}, on tslab with TypeScript ${version}`,
    help_links: [],
  };
}
