// Where cells begin and end in a notebook's Markdown form.
import { TwosampleError } from "../numerics/error.js";

/** A cell as text: `attributes` are the `key=value` pairs on its opening line, with values in JSON. */
export interface TextCell {
  type: string;
  source: string;
  attributes: Record<string, unknown>;
}

const FENCE = /^( {0,3})(`{3,}(?=[^`]*$)|~{3,})/;
const CODE_CELL = /^(`{3,})(?:ts|typescript)(?:\s+(.*))?$/;
const REGION = /^<!-- #(region|raw)(\d*)(?:\s+(.*?))?\s*-->$/;
const HEADING = /^#{1,6}\s/;

/** Splits text into cells. `firstLine` is the text's line number in its file, for error messages. */
export function readCells(text: string, firstLine = 1): TextCell[] {
  const lines = text.split("\n");
  const cells: TextCell[] = [];
  let prose: string[] = [];
  let openDetails = 0;
  let detailsLine = 0;

  const endProse = (): void => {
    const source = prose
      .join("\n")
      .replace(/^\s*\n/, "")
      .trimEnd();
    if (source !== "") cells.push({ type: "markdown", source, attributes: {} });
    prose = [];
  };
  const closing = (start: number, closes: (line: string) => boolean): number => {
    for (let i = start + 1; i < lines.length; i++) if (closes(lines[i])) return i;
    throw new TwosampleError(`${lines[start].trim()} on line ${firstLine + start} is never closed.`);
  };
  const addCell = (type: string, start: number, end: number, attributes = ""): void => {
    endProse();
    const source = lines.slice(start + 1, end).join("\n");
    cells.push({ type, source, attributes: readAttributes(attributes, firstLine + start) });
  };

  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    const code = openDetails === 0 ? CODE_CELL.exec(line) : null;
    const region = openDetails === 0 ? REGION.exec(line) : null;
    const fence = code?.[1] ?? FENCE.exec(line)?.[2];
    if (fence) {
      const closer = new RegExp(`^ {0,3}${fence}${fence[0]}*\\s*$`);
      const end = closing(i, (other) => closer.test(other));
      if (code) addCell("code", i, end, code[2]);
      else prose.push(...lines.slice(i, end + 1));
      i = end;
    } else if (region) {
      const end = closing(i, (other) => other.trimEnd() === `<!-- #end${region[1]}${region[2]} -->`);
      addCell(region[1] === "raw" ? "raw" : "markdown", i, end, region[3]);
      i = end;
    } else {
      const secondBlank = line.trim() === "" && prose.at(-1)?.trim() === "";
      if (openDetails === 0 && (secondBlank || HEADING.test(line))) endProse();
      if (openDetails === 0) detailsLine = firstLine + i;
      openDetails = Math.max(0, openDetails + detailsOpened(line));
      prose.push(line);
    }
  }
  if (openDetails > 0) throw new TwosampleError(`<details> on line ${detailsLine} is never closed.`);
  endProse();
  return cells;
}

/** A cell's text. Markdown that would not be read back as this one cell is wrapped in a region. */
export function writeCell({ type, source, attributes }: TextCell): string {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    return ` ${/^[\w.:/-]+$/.test(key) ? key : JSON.stringify(key)}=${JSON.stringify(value)}`;
  });
  if (type === "code") {
    let fence = "```";
    while (source.includes(fence)) fence += "`";
    return `${fence}ts${pairs.join("")}\n${source}\n${fence}`;
  }
  if (type === "markdown" && pairs.length === 0 && standsAlone(source)) return source;
  const kind = type === "markdown" ? "region" : "raw";
  let name = kind;
  for (let n = 2; source.includes(`<!-- #end${name} -->`); n++) name = `${kind}${n}`;
  return `<!-- #${name}${pairs.join("")} -->\n${source}\n<!-- #end${name} -->`;
}

function standsAlone(source: string): boolean {
  try {
    return !source.startsWith("---") && readCells(source)[0]?.source === source;
  } catch {
    return false;
  }
}

function detailsOpened(line: string): number {
  const html = line.replace(/`[^`]*`/g, "");
  return (html.match(/<details[\s>]/gi)?.length ?? 0) - (html.match(/<\/details>/gi)?.length ?? 0);
}

function readAttributes(text: string, line: number): Record<string, unknown> {
  const entries: [string, unknown][] = [];
  let rest = text.trim();
  while (rest !== "") {
    const key = /^(?:([\w.:/-]+)|("(?:[^"\\]|\\.)*"))=/.exec(rest);
    const value = key && leadingJson(rest.slice(key[0].length));
    if (!key || !value) throw new TwosampleError(`line ${line} needs key=JSON, as in tags=["answer"], not ${rest}.`);
    entries.push([key[1] ?? JSON.parse(key[2]), value.parsed]);
    rest = rest.slice(key[0].length + value.length).trimStart();
  }
  const attributes = Object.fromEntries(entries);
  const { tags = [] } = attributes;
  if (!Array.isArray(tags) || tags.some((tag) => typeof tag !== "string")) {
    throw new TwosampleError(`tags on line ${line} must be a list of strings, as in tags=["answer"].`);
  }
  return attributes;
}

/** The shortest start of the text that is JSON and is followed by a space or the end. */
function leadingJson(text: string): { parsed: unknown; length: number } | undefined {
  for (const { index } of text.matchAll(/\s|$/g)) {
    try {
      return { parsed: JSON.parse(text.slice(0, index)), length: index };
    } catch {
      // The space lies inside the value.
    }
  }
  return undefined;
}
