import * as library from "../index.js";
import { TwosampleError } from "../numerics/error.js";
import type { Reply, Request } from "./protocol.js";
import { type PreparedStudy, prepareStudy } from "./simulate.js";
import type { Study } from "./study.js";

/** A worker's side of the pool: a function that answers each request. */
export function studyServer(): (request: Request) => Reply {
  let prepared: PreparedStudy;
  return (request) => {
    try {
      if (request.kind === "run") return { kind: "ran", result: prepared.run(request.range) };
      const study = compile(request.source)(library, request.parameters);
      if (study instanceof Promise) {
        study.catch(() => {});
        throw new TwosampleError("The study's function cannot be async. Load data first, and pass it in parameters.");
      }
      prepared = prepareStudy(study);
      return { kind: "defined", range: prepared.range, label: study.label };
    } catch (thrown) {
      const { name, message, stack } = explain(thrown);
      return { kind: "threw", name, message, stack };
    }
  };
}

function compile(source: string): (twosample: typeof library, parameters: unknown) => Study {
  // tsx and other esbuild-based loaders wrap every named function in a call to their helper __name.
  const keep = (value: unknown): unknown => value;
  try {
    return new Function("__name", `"use strict"; return (${source});`)(keep);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new TwosampleError("The study must be an arrow function or a plain function, not a method or a bound one.");
  }
}

function explain(thrown: unknown): Error {
  if (!(thrown instanceof Error)) return new Error(String(thrown));
  if (!(thrown instanceof ReferenceError) || !/not defined|find variable/.test(thrown.message)) return thrown;
  // tslab compiles other cells' variables to properties of `exports`, a name that would mean nothing to the reader.
  const which = thrown.message.startsWith("exports ") ? "" : ` (${thrown.message})`;
  return new TwosampleError(
    `The study uses a variable or an import from outside its function${which}. Workers get only the ` +
      "function's text: take the library from its first argument, and pass values in { parameters }.",
  );
}
