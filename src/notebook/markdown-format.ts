// Notebooks as Markdown, after Jupytext's format. Everything but outputs survives the round trip.
import { parse, stringify } from "yaml";
import { TwosampleError } from "../numerics/error.js";
import { joinLines, splitLines, type Cell, type Notebook } from "./ipynb.js";
import { KERNEL_METADATA } from "./kernel-metadata.js";
import { readCells, writeCell, type TextCell } from "./markdown-cells.js";

export function fromMarkdown(markdown: string): Notebook {
  const text = markdown.replace(/\r\n/g, "\n");
  const [header = "", yaml = ""] = /^---\n([^]*?)^---$\n?/my.exec(text) ?? [];
  const { jupyter, ...metadata } = readFrontMatter(yaml);
  const cells = readCells(text.slice(header.length), splitLines(header).length + 1);
  const ids = new Set<string>();
  return {
    cells: cells.map((cell) => toCell(cell, ids)),
    metadata: { ...KERNEL_METADATA, ...(jupyter as object | undefined), ...metadata },
    nbformat: 4,
    nbformat_minor: 5,
  };
}

export function toMarkdown(notebook: Notebook): string {
  const { twosample, ...others } = notebook.metadata;
  const unusual = Object.entries(others).filter(([key, value]) => !isUsual(key, value));
  const front = { twosample, jupyter: unusual.length > 0 ? Object.fromEntries(unusual) : undefined };
  let text = front.twosample || front.jupyter ? `---\n${stringify(front, { lineWidth: 0 })}---\n` : "";
  const ids = new Set<string>();
  let previous: Cell | undefined;
  for (const cell of notebook.cells) {
    const bothProse = previous?.cell_type === "markdown" && cell.cell_type === "markdown";
    if (text !== "") text += bothProse ? "\n\n" : "\n";
    text += `${writeCell(toTextCell(cell, ids))}\n`;
    previous = cell;
  }
  return text;
}

function isUsual(key: string, value: unknown): boolean {
  const name = (value as { name?: unknown } | null)?.name;
  return (key === "kernelspec" || key === "language_info") && name === KERNEL_METADATA[key].name;
}

function readFrontMatter(yaml: string): Record<string, unknown> {
  let front: unknown;
  try {
    // The blank line stands for the opening dashes, so that an error gives the file's own line number.
    front = parse(`\n${yaml}`) ?? {};
  } catch (error) {
    throw new TwosampleError(`the front matter is not YAML. ${(error as Error).message.replace(/:\n[^]*/, ".")}`);
  }
  if (typeof front !== "object" || Array.isArray(front)) throw new TwosampleError("the front matter has no keys.");
  return front as Record<string, unknown>;
}

function toCell({ type, source, attributes }: TextCell, ids: Set<string>): Cell {
  const { id: given, attachments, ...rest } = attributes;
  const metadata = rest as Cell["metadata"];
  if (metadata.tags?.includes("check")) metadata.jupyter = { source_hidden: true, ...(metadata.jupyter as object) };
  const usable = typeof given === "string" && /^[\w-]{1,64}$/.test(given) && !ids.has(given);
  const id = usable ? given : derivedId(source, ids);
  ids.add(id);
  const lines = splitLines(source);
  if (type === "code") return { cell_type: type, execution_count: null, id, metadata, outputs: [], source: lines };
  return { ...(attachments ? { attachments } : {}), cell_type: type, id, metadata, source: lines };
}

function toTextCell(cell: Cell, ids: Set<string>): TextCell {
  const source = joinLines(cell.source);
  const attributes: Record<string, unknown> = { ...cell.metadata };
  const implied =
    cell.metadata.tags?.includes("check") && JSON.stringify(attributes.jupyter) === '{"source_hidden":true}';
  if (implied) delete attributes.jupyter;
  const derived = derivedId(source, ids);
  if (cell.id !== undefined && cell.id !== derived) attributes.id = cell.id;
  if (cell.attachments) attributes.attachments = cell.attachments;
  ids.add(cell.id ?? derived);
  return { type: cell.cell_type, source, attributes };
}

/** An FNV-1a hash of the source, so that the text need not spell ids out and editing one cell renames no other. */
function derivedId(source: string, taken: Set<string>): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < source.length; i++) hash = Math.imul(hash ^ source.charCodeAt(i), 0x01000193);
  const stem = (hash >>> 0).toString(16).padStart(8, "0");
  let id = stem;
  for (let copy = 2; taken.has(id); copy++) id = `${stem}-${copy}`;
  return id;
}
