import { fromMarkdown } from "../../src/notebook/markdown-format.js";

/** The Markdown form of a notebook with these code cells. */
export const markdownOf = (...sources) => sources.map((source) => `\`\`\`ts\n${source}\n\`\`\`\n`).join("\n");

export const notebookOf = (...sources) => fromMarkdown(markdownOf(...sources));

/** The plain text of a stored output. */
export const textOf = (output) => [output.text ?? output.data?.["text/plain"] ?? output.evalue].flat().join("");

/** Code for a cell that reaches the kernel as `display` and the simulations do. */
export const HOST = '(globalThis as any)[Symbol.for("twosample.host")]';
export const PROGRESS = '(globalThis as any)[Symbol.for("twosample.progress")]';
