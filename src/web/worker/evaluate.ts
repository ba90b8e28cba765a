import { formatWithOptions } from "node-inspect-extracted";
import { toBundle } from "../../notebook/bundle.js";
import { setHost, type Host } from "../../notebook/host.js";
import type { Output } from "../../notebook/ipynb.js";
import { IMPORT } from "./compile.js";
import type { CellNode } from "./graph.js";

export type Module = Record<string, unknown>;
export type LoadModule = (name: string) => Promise<Module>;

export interface Evaluation {
  outputs: Output[];
  /** The values of the declared names, unless the cell failed. */
  values?: Record<string, unknown>;
}

const MAX_OUTPUTS = 500;
const MAX_STREAM_LENGTH = 100_000;
const STREAMS = { log: "stdout", info: "stdout", debug: "stdout", warn: "stderr", error: "stderr" } as const;

/** Stands for an import that its module lacks. That may be a type, so it is an error only once used as a value. */
class MissingExport extends ReferenceError {}

/** Runs one cell. Until it ends, the host and the console belong to it. */
export async function evaluate(
  node: CellNode,
  inputs: Map<string, unknown>,
  load: LoadModule,
  host: Omit<Host, "display">,
): Promise<Evaluation> {
  const outputs: Output[] = [];
  const realConsole = { ...console };
  setHost({ ...host, display: (data) => append(outputs, { output_type: "display_data", data, metadata: {} }) });
  for (const [method, name] of Object.entries(STREAMS)) {
    console[method as keyof typeof STREAMS] = (...values) =>
      append(outputs, { output_type: "stream", name, text: `${formatWithOptions({}, ...values)}\n` });
  }
  try {
    const [last, values] = await call(node, inputs, load);
    const value = await last;
    if (value !== undefined) {
      outputs.push({ output_type: "execute_result", data: toBundle(value), metadata: {}, execution_count: null });
    }
    return { outputs, values };
  } catch (error) {
    return { outputs: [...outputs, errorOutput(error, node)] };
  } finally {
    Object.assign(console, realConsole);
    setHost({ display: () => {} });
  }
}

/** A Jupyter error that points at the line of the cell, when the stack tells it. */
export function errorOutput(thrown: unknown, { key, source }: CellNode): Output {
  const error = thrown instanceof Error ? thrown : new Error(formatWithOptions({}, thrown));
  const line = Number(new RegExp(`cell-${key}:(\\d+)`).exec(error.stack ?? "")?.[1]);
  const text = source.split("\n")[line - 1]?.trim();
  const traceback = [`${error.name}: ${error.message}`, ...(text ? [`    at line ${line}: ${text}`] : [])];
  return { output_type: "error", ename: error.name, evalue: error.message, traceback };
}

async function call(node: CellNode, inputs: Map<string, unknown>, load: LoadModule): Promise<[unknown, Module]> {
  const scope = new Map(inputs).set(IMPORT, load);
  for (const value of inputs.values()) if (value instanceof MissingExport) throw value;
  for (const { name, module, exported, isUsed } of node.compiled.imports) {
    const exports = await load(module);
    if (exported === "*") scope.set(name, exports);
    else if (exported in exports) scope.set(name, exports[exported]);
    else scope.set(name, new MissingExport(`"${module}" has no export named ${exported}.`));
    if (isUsed && scope.get(name) instanceof MissingExport) throw scope.get(name);
  }
  const code = `(async function (${[...scope.keys()].join(", ")}) {"use strict"; ${node.compiled.body}})`;
  return (0, eval)(`${code}\n//# sourceURL=cell-${node.key}`)(...scope.values());
}

/** Joins neighbouring streams, and drops what an endless loop would print. */
function append(outputs: Output[], output: Output): void {
  const last = outputs.at(-1);
  if (output.output_type === "stream" && last?.output_type === "stream" && last.name === output.name) {
    if (last.text.length <= MAX_STREAM_LENGTH) last.text = clip(`${last.text}${output.text}`);
  } else if (outputs.length < MAX_OUTPUTS) {
    outputs.push(output.output_type === "stream" ? { ...output, text: clip(String(output.text)) } : output);
  } else if (outputs.length === MAX_OUTPUTS) {
    outputs.push({ output_type: "stream", name: "stderr", text: `Only the first ${MAX_OUTPUTS} outputs are shown.\n` });
  }
}

function clip(text: string): string {
  return text.length > MAX_STREAM_LENGTH ? `${text.slice(0, MAX_STREAM_LENGTH)}\n… the rest is not shown.\n` : text;
}
