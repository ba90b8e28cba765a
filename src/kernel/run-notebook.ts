import { setHost, type MimeBundle } from "../notebook/host.js";
import { joinLines, splitLines, type Cell, type Notebook, type Output } from "../notebook/ipynb.js";
import type { CellError } from "./cell-error.js";
import { Session } from "./session.js";
import { captureStreams, type StreamName } from "./streams.js";

export interface RunOptions {
  /** The cells' working folder, which in Jupyter is the notebook's. */
  folder?: string;
  /** Whether to run the cells below one that fails. */
  keepGoing?: boolean;
}

export interface CellFailure extends CellError {
  /** Its place in `notebook.cells`. Messages count from 1. */
  index: number;
}

export interface NotebookRun {
  /** A copy with fresh outputs. Cells that did not run have none. */
  notebook: Notebook;
  failures: CellFailure[];
}

/**
 * Runs a notebook from top to bottom with no variables defined. It takes over the process's console and working
 * folder meanwhile, so await one run before starting another. Later runs in the same folder reuse the type checker.
 */
export async function runNotebook(notebook: Notebook, options: RunOptions = {}): Promise<NotebookRun> {
  const cells = notebook.cells.map((cell): Cell => {
    return cell.cell_type === "code" ? { ...cell, execution_count: null, outputs: [] } : cell;
  });
  const home = process.cwd();
  if (options.folder) process.chdir(options.folder);
  try {
    return { notebook: { ...notebook, cells }, failures: await runCells(cells, options.keepGoing ?? false) };
  } finally {
    if (options.folder) process.chdir(home);
  }
}

async function runCells(cells: Cell[], keepGoing: boolean): Promise<CellFailure[]> {
  const session = new Session({ nodeTypes: "brief" });
  const failures: CellFailure[] = [];
  let count = 0;
  for (const [index, cell] of cells.entries()) {
    const source = joinLines(cell.source);
    if (cell.cell_type !== "code" || source.trim() === "") continue;
    const outputs: Output[] = [];
    const release = attach(session, outputs);
    const { result, error } = await session.execute(source, `Cell ${index + 1}`);
    // Node reports a rejection that nothing handled only once the cell's turn is over.
    await new Promise((resolve) => setImmediate(resolve));
    const late = release();
    const failure = error ?? late;
    cell.execution_count = ++count;
    cell.outputs = outputs.map((each) => ("text" in each ? { ...each, text: splitLines(joinLines(each.text)) } : each));
    if (result) {
      cell.outputs.push({ data: stored(result), execution_count: count, metadata: {}, output_type: "execute_result" });
    }
    if (!failure) continue;
    cell.outputs.push({ ...failure, output_type: "error" });
    failures.push({ ...failure, index });
    if (!keepGoing) break;
  }
  return failures;
}

/** Collects a cell's outputs. The returned function stops that, and gives an error that came after the cell's end. */
function attach(session: Session, outputs: Output[]): () => CellError | undefined {
  let late: CellError | undefined;
  const stray = (thrown: unknown): void => {
    if (!session.fail(thrown)) late ??= session.describe(thrown);
  };
  const stuck = (): void => stray(new Error("The cell awaits a promise that nothing will ever settle."));
  const restoreStreams = captureStreams((name, text) => addText(outputs, name, text));
  setHost({
    display: (bundle) => outputs.push({ data: stored(bundle), metadata: {}, output_type: "display_data" }),
    isAltered: () => false,
  });
  process.on("uncaughtException", stray).on("unhandledRejection", stray).on("beforeExit", stuck);
  return () => {
    process.off("uncaughtException", stray).off("unhandledRejection", stray).off("beforeExit", stuck);
    setHost(undefined);
    restoreStreams();
    return late;
  };
}

function addText(outputs: Output[], name: StreamName, text: string): void {
  const last = outputs.at(-1);
  if (last?.output_type === "stream" && last.name === name) last.text = joinLines(last.text) + text;
  else outputs.push({ name, output_type: "stream", text });
}

/** A copy of the bundle as Jupyter would save it, with text as lists of lines. */
function stored(bundle: MimeBundle): Record<string, unknown> {
  const entries = Object.entries(JSON.parse(JSON.stringify(bundle)) as MimeBundle).map(([type, value]) => {
    const isText = typeof value === "string" && (type.startsWith("text/") || type === "image/svg+xml");
    return [type, isText ? splitLines(value) : value];
  });
  return Object.fromEntries(entries) as Record<string, unknown>;
}
