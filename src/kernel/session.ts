import type { Converter, ConvertResult } from "tslab/dist/converter.js";
import type { Executor } from "tslab/dist/executor.js";
import type { MimeBundle } from "../notebook/host.js";
import { toBundle } from "../notebook/bundle.js";
import { compileError, plainError, scriptName, thrownError, type CellError, type CellSource } from "./cell-error.js";
import { cellRequire, sharedConverter } from "./cell-modules.js";
import { compileCell, type CellFunction, type CellHooks } from "./compile-cell.js";
import { fromTslab } from "./tslab.js";
import { Variables } from "./variables.js";

/** How a cell ended. It has a result only if its last statement is an expression whose value is not undefined. */
export interface Outcome {
  result?: MimeBundle;
  error?: CellError;
}

/** Runs work that an interrupt must not cut short, because it would leave the compiler or a module half updated. */
export type Shield = <T>(work: () => T) => T;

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

  constructor(private readonly shield: Shield = (work) => work()) {
    const checker = sharedConverter();
    const converter: Converter = {
      ...checker,
      convert: (declarations, source) => shield(() => this.compile(checker.convert(declarations, source))),
    };
    const converters = { node: converter, browser: converter, close: (): void => {} };
    this.executor = fromTslab("./dist/executor.js").createExecutor(process.cwd(), converters, {
      log: () => {},
      // The executor prints what a cell threw as one argument, and a compiler's complaint as several.
      error: (...printed: unknown[]) => {
        if (printed.length === 1) this.fail(printed[0]);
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

  /** Ends the running cell as if it had thrown this. Returns whether a cell was running. */
  fail(thrown: unknown): boolean {
    const execution = this.running;
    execution?.end({ error: this.describe(thrown) });
    return execution !== undefined;
  }

  /** Describes an error, with the lines of this session's cells through which it passed. */
  describe(thrown: unknown): CellError {
    return thrownError(thrown, this.running?.cell ?? this.cells.at(-1) ?? { label: "", source: "" }, this.cells);
  }

  /** Ends the running cell with this error. Its code never resumes from the `await` at which it stands. */
  stop(ename: string, evalue: string): void {
    const execution = this.running;
    if (!execution) return;
    execution.stopped = true;
    execution.end({ error: plainError(ename, evalue, execution.cell) });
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
    const name = scriptName(this.cells.push(Object.assign(cell, { sourceLine })) - 1);
    this.executor.locals.start = (run: CellFunction, require: (id: string) => unknown) => {
      return this.start(execution, run, inputs, cellRequire(require));
    };
    const output = `return exports.start(${code}, require);\n//# sourceURL=${name}`;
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
