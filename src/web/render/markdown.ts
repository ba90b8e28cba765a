import katex from "katex";
import MarkdownIt from "markdown-it";
import { escapeHtml } from "../../notebook/html.js";
import { highlight } from "./highlight.js";

export interface Formula {
  tex: string;
  isDisplay: boolean;
}

export interface FormulaError {
  tex: string;
  message: string;
}

// Code and escapes come first, so that a dollar sign in them starts no formula.
const FENCE = /^[ >]*(?<fence>`{3,}|~{3,})[^`\n]*\n[^]*?^[ >]*\k<fence>/;
const CODE = /(?<ticks>`+)(?:(?!\n\s*\n)[^])*?\k<ticks>|\\[^]/;
const DISPLAY = /\$\$(?<display>[^]+?)\$\$/;
const INLINE = /\$(?<inline>(?:\\[^]|[^$\\\n`]|\n(?!\s*\n))+?)\$(?!\d)/;

const STAND_IN = /\uE000(\d+)\uE001/g;

let parser: InstanceType<typeof MarkdownIt> | undefined;

/** Markdown with typeset math as HTML, not yet sanitised, and the formulas that could not be typeset. */
export function renderMarkdown(source: string): { html: string; errors: FormulaError[] } {
  const errors: FormulaError[] = [];
  return { html: markdownToHtml(source, (formula) => typeset(formula, errors)), errors };
}

/** As in Jupyter, formulas are set aside before the Markdown is read, so `_`, `*` and `|` in them are left alone. */
export function markdownToHtml(source: string, renderFormula: (formula: Formula) => string): string {
  const formulas: (Formula & { text: string })[] = [];
  const pattern = new RegExp([FENCE, CODE, DISPLAY, INLINE].map((part) => part.source).join("|"), "gm");
  const prose = source.replace(/[\uE000\uE001]/g, "").replace(pattern, (text, ...rest) => {
    const { display, inline } = rest.at(-1) as Record<string, string | undefined>;
    const tex = display ?? inline;
    if (tex === undefined) return text;
    const before = source.slice(0, rest.at(-3));
    const isQuoted = /^ *>/.test(before.slice(before.lastIndexOf("\n") + 1));
    formulas.push({ text, tex: isQuoted ? tex.replace(/\n *>/g, "\n") : tex, isDisplay: display !== undefined });
    return `\uE000${formulas.length - 1}\uE001`;
  });
  parser ??= new MarkdownIt({
    html: true,
    linkify: true,
    typographer: true,
    highlight: (code, language) => (/^(ts|js|typescript|javascript)$/.test(language) ? highlight(code) : ""),
  }).disable("replacements");
  return parser
    .render(prose)
    .replace(/<code[^]*?<\/code>|<[^>]*>|\uE000(\d+)\uE001/g, (text, index?: string) =>
      index ? renderFormula(formulas[+index]) : text.replace(STAND_IN, (_, i) => escapeHtml(formulas[+i].text)),
    );
}

/** A formula as HTML. One that fails is shown as its source, and added to `errors`. */
export function typeset({ tex, isDisplay }: Formula, errors: FormulaError[] = []): string {
  try {
    return katex.renderToString(tex, { displayMode: isDisplay, strict: "ignore", maxSize: 50 });
  } catch (error) {
    const { message } = error as Error;
    errors.push({ tex, message });
    return `<code class="formula-error" title="${escapeHtml(message)}">${escapeHtml(tex)}</code>`;
  }
}
