// The text of a site's notebooks (search.json), and the search through it.
import { joinLines, type Cell, type Notebook } from "../notebook/ipynb.js";
import { titleOf } from "./site.js";

export interface IndexedNotebook {
  file: string;
  title: string;
  cells: { anchor: string; heading: string; text: string }[];
}

export type SearchIndex = IndexedNotebook[];

export interface Passage {
  href: string;
  /** The notebook's title. */
  place: string;
  heading: string;
  text: string;
}

export interface SearchHit extends Passage {
  /** Text around the match. The odd parts are the words searched for. */
  excerpt: string[];
}

export function cellAnchor({ id }: Cell, index: number): string {
  return `cell-${encodeURIComponent(typeof id === "string" ? id : index + 1)}`;
}

export function indexNotebook(file: string, notebook: Notebook): IndexedNotebook {
  const title = plain(titleOf(notebook) ?? file);
  let heading = title;
  const cells = notebook.cells.flatMap((cell, index) => {
    const anchor = cellAnchor(cell, index);
    if (cell.cell_type === "code") return isHidden(cell) ? [] : { anchor, heading, text: joinLines(cell.source) };
    if (cell.cell_type !== "markdown") return [];
    // Text before a heading is the even parts, and the headings are the odd ones.
    const parts = joinLines(cell.source).split(/^#{1,3} +(.+)$/m);
    return parts.flatMap((part, i) => {
      if (i % 2 === 1) heading = plain(part);
      return i % 2 === 1 || (i === 0 && !part.trim()) ? [] : { anchor, heading, text: plain(part) };
    });
  });
  return { file, title, cells };
}

/** The passages that hold every word of the query, best first, and one for each section. Case and accents are ignored. */
export function searchIn(passages: Passage[], query: string): SearchHit[] {
  const words = fold(query)
    .split(/[\s-]+/)
    .filter(Boolean);
  if (words.length === 0) return [];
  const scored = passages.flatMap((passage) => {
    const [heading, text] = [fold(passage.heading), fold(passage.text)];
    if (!words.every((word) => heading.includes(word) || text.includes(word))) return [];
    const inHeading = words.filter((word) => heading.includes(word)).length / words.length;
    // "ties" should find ties before probabilities.
    const isPhrase = ` ${text}`.includes(` ${words.join(" ")}`);
    return { passage, score: (heading === words.join(" ") ? 4 : 0) + 3 * inHeading + Number(isPhrase) };
  });
  const sections = new Map<string, Passage>();
  for (const { passage } of scored.sort((a, b) => b.score - a.score)) {
    const section = `${passage.place}\n${passage.heading}`;
    if (!sections.has(section)) sections.set(section, passage);
  }
  return [...sections.values()].map((passage) => ({ ...passage, excerpt: excerptOf(passage.text, words) }));
}

function excerptOf(text: string, words: string[]): string[] {
  const pattern = new RegExp(`(${words.map((word) => word.replace(/[^\p{L}\p{N}]/gu, "\\$&")).join("|")})`);
  const folded = fold(text);
  const start = text.lastIndexOf(" ", folded.search(pattern) - 50) + 1;
  let position = start;
  const parts = folded
    .slice(start, start + 170)
    .split(pattern)
    .map(({ length }) => text.slice(position, (position += length)));
  if (start > 0) parts[0] = `… ${parts[0]}`;
  if (position < text.length) parts[parts.length - 1] += "…";
  return parts;
}

/** Lower case, with no accents and one kind of dash and apostrophe. Every character keeps its position. */
function fold(text: string): string {
  return text
    .replace(/[À-ɏ]/g, (letter) => letter.normalize("NFD")[0])
    .replace(/[‐-―]/g, "-")
    .replace(/’/g, "'")
    .toLowerCase();
}

/** Markdown without its marks. A formula with commands in it reads badly as text, so an ellipsis stands for it. */
function plain(markdown: string): string {
  return markdown
    .replace(/\$\$[^]*?\$\$|\$[^$]*\$/g, (formula) => (formula.includes("\\") ? "…" : formula.replaceAll("$", "")))
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/<\/?[a-z][^<>]*>|```\w*|[*`|]|^#+ |-{3,}/gm, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** An exercise's check holds the answer, so its source is not shown. */
export function isHidden({ metadata }: Cell): boolean {
  return Array.isArray(metadata.tags) && metadata.tags.includes("check");
}
