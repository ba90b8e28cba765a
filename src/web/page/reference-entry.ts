// The pieces of a function's documentation that its page, its tooltip and its completion share.
import type { ReferenceEntry } from "../reference.js";
import { highlight } from "../render/highlight.js";
import { h } from "./dom.js";
import { fetchFile } from "./fetch-file.js";

let reference: Promise<ReferenceEntry[]> | undefined;

export function loadReference(): Promise<ReferenceEntry[]> {
  return (reference ??= fetchFile("reference.json").then(
    (response) => response.json(),
    (error) => {
      reference = undefined;
      throw error;
    },
  ));
}

/** A doc comment is plain text with `code`: Markdown would misread the `*`, `_` and `<` of its formulas. */
export function docText(text: string): (Node | string)[] {
  return text.split(/`([^`]*)`/).map((part, index) => (index % 2 === 1 ? h("code", {}, part) : part));
}

export function docParagraphs(text: string): HTMLElement[] {
  return text.split(/\n\s*\n|\n(?=- )/).flatMap((paragraph) => (paragraph ? h("p", {}, ...docText(paragraph)) : []));
}

export function codeBlock(code: string): HTMLElement {
  const block = h("pre");
  block.innerHTML = highlight(code);
  return block;
}
