import { runInThisContext } from "node:vm";
import type { Converter, ConvertResult } from "tslab/dist/converter.js";
import type { Executor } from "tslab/dist/executor.js";
import type { MimeBundle } from "../notebook/host.js";
import { toBundle } from "../notebook/bundle.js";
import { compileError, scriptName, thrownError, type CellError, type CellSource } from "./cell-error.js";
import { cellRequire } from "./cell-require.js";
import { compileCell, type CellFunction, type CellHooks } from "./compile-cell.js";
import { fromTslab } from "./tslab.js";
import { typeChecker, type NodeTypes } from "./type-checker.js";
import { Variables } from "./variables.js";

/** How a cell ended. It has a result only if its last statement is an expression whose value is not undefined. */
export interface Outcome {
  result?: MimeBundle;
  error?: CellError;
}

export interface SessionOptions {
  /** Runs work that an interrupt must not cut short, because it would leave the compiler or a module half updated. */
  shield?: <T>(work: () => T) => T;
  /** "brief" starts sooner, and gives way to "full" at the first cell that it rejects. */
  nodeTypes?: NodeTypes;
}

interface Execution {
  cell: CellSource;
  result?: MimeBundle;
  stopped: boolean;
  end(outcome: Outcome): void;
}

/** Cells that share their variables, run one at a time on tslab's executor in the working folder. */
export class Session {
  readonly executor: Executor;
  private readonly variables = new Variables();
  private readonly cells: CellSource[] = [];
  private running: Execution | undefined;
  private readonly folder = process.cwd();
  private readonly shield: <T>(work: () => T) => T;
  private nodeTypes: NodeTypes;

  constructor({ shield = (work) => work(), nodeTypes = "full" }: SessionOptions = {}) {
    this.shield = shield;
    this.nodeTypes = nodeTypes;
    const converter: Converter = {
      ...typeChecker(this.folder, nodeTypes),
      convert: (declarations, source) => shield(() => this.compile(this.check(declarations, source))),
    };
    const converters = { node: converter, browser: converter, close: (): void => {} };
    this.executor = fromTslab("./dist/executor.js").createExecutor(this.folder, converters, {
      log: () => {},
      // The executor prints what a cell threw as one argument, and a compiler's complaint as several.
      error: (...printed: unknown[]) => {
        if (printed.length === 1) this.running?.end({ error: this.describe(printed[0]) });
        else if (this.running) console.error(...printed);
      },
    });
    // An error raised deep in the library must still reach back to the cell's line.
    Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 50);
  }

  /** Runs a cell. `label` names it in error messages. */
  execute(source: string, label: string): Promise<Outcome> {
    return new Promise((resolve) => {
      const execution: Execution = {
        cell: { label, source },
        stopped: false,
        end: (outcome) => {
          if (this.running === execution) this.running = undefined;
          resolve(outcome);
        },
      };
      this.running = execution;
      this.executor.execute(source).then(
        () => execution.end({ result: execution.result }),
        (error: unknown) => this.fail(error),
      );
    });
  }

  /**
   * Ends the running cell as if it had thrown this. Its code never resumes from the `await` at which it stands.
   * Returns whether a cell was running.
   */
  fail(thrown: unknown): boolean {
    const execution = this.running;
    if (!execution) return false;
    execution.stopped = true;
    execution.end({ error: this.describe(thrown) });
    return true;
  }

  /** Describes an error, with the lines of this session's cells through which it passed. */
  describe(thrown: unknown): CellError {
    return thrownError(thrown, this.running?.cell ?? this.cells.at(-1) ?? { label: "", source: "" }, this.cells);
  }

  private check(declarations: string, source: string): ConvertResult {
    const checked = typeChecker(this.folder, this.nodeTypes).convert(declarations, source);
    if (checked.diagnostics.length === 0 || this.nodeTypes === "full") return checked;
    this.nodeTypes = "full";
    return this.check(declarations, source);
  }

  /** Keeps tslab's verdict and declarations, and replaces its JavaScript. */
  private compile(checked: ConvertResult): ConvertResult {
    const execution = this.running as Execution;
    const { cell } = execution;
    if (checked.diagnostics.length > 0) {
      execution.end({ error: compileError(checked.diagnostics, cell) });
      return checked;
    }
    const { code, inputs, sourceLine } = compileCell(cell.source, (name) => this.variables.has(name));
    const filename = scriptName(this.cells.push(Object.assign(cell, { sourceLine })) - 1);
    this.executor.locals.start = (require: (id: string) => unknown) => {
      const run = runInThisContext(`(${code})`, { filename }) as CellFunction;
      return this.start(execution, run, inputs, cellRequire(require));
    };
    const output = "return exports.start(require);";
    return { ...checked, output, hasToplevelAwait: true, lastExpressionVar: undefined };
  }

  private async start(
    execution: Execution,
    run: CellFunction,
    inputs: string[],
    require: (id: string) => unknown,
  ): Promise<void> {
    const load = (id: string): unknown => this.shield(() => require(id));
    const hooks: CellHooks = {
      guard: (awaited) => this.guard(awaited),
      finish: (bindings, value) => {
        if (value !== undefined) execution.result = toBundle(value);
        this.variables.define(bindings);
      },
    };
    // Leaves the executor's own call, which would swallow the Ctrl-C meant for the whole process.
    await undefined;
    await run(this.variables.view(inputs), load, hooks);
  }

  private guard(awaited: unknown): Promise<unknown> {
    const execution = this.running;
    return Promise.resolve(awaited).finally(() => (execution?.stopped ? new Promise(() => {}) : undefined));
  }
}
