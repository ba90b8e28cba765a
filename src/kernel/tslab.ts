// tslab is an optional dependency, because its zeromq module is native. Nothing else loads either of them.
import { createRequire } from "node:module";
import type * as TypeScript from "@tslab/typescript-for-tslab";
import type * as Converter from "tslab/dist/converter.js";
import type * as Executor from "tslab/dist/executor.js";
import type * as Jupyter from "tslab/dist/jupyter.js";
import type * as ZeroMQ from "zeromq";
import { TwosampleError } from "../numerics/error.js";

interface Modules {
  "@tslab/typescript-for-tslab": typeof TypeScript;
  "./dist/converter.js": typeof Converter;
  "./dist/executor.js": typeof Executor;
  "./dist/jupyter.js": typeof Jupyter;
  zeromq: typeof ZeroMQ;
}

/** The path of tslab's package.json. */
export function tslabManifest(): string {
  try {
    return createRequire(import.meta.url).resolve("tslab/package.json");
  } catch {
    throw new TwosampleError(
      "Running notebooks outside the browser needs tslab, which is not installed. npm leaves it out when its zeromq " +
        "module does not build; `npm install tslab` shows why.\nThe library, `open` and `convert` work without it.",
    );
  }
}

/** One of tslab's own modules, or its copy of a dependency. */
export function fromTslab<Name extends keyof Modules>(name: Name): Modules[Name] {
  const require = createRequire(tslabManifest());
  try {
    return require(name) as Modules[Name];
  } catch (error) {
    const cause = String((error as Error).message).split("\n")[0];
    throw new TwosampleError(
      name === "zeromq"
        ? `Jupyter needs the native module zeromq, which does not load here (${cause}). Try \`npm rebuild zeromq\`.\n` +
            "The library, `open`, `run` and `convert` work without it."
        : `tslab does not load here (${cause}). Install it again.\nThe library, \`open\` and \`convert\` work without it.`,
    );
  }
}
