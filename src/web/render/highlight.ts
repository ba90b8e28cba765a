import { classHighlighter, highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { parser } from "@lezer/javascript";
import { escapeHtml } from "../../notebook/html.js";

/** Give tokens the classes that code.css colours, in the editor and outside it. */
export const highlighters = [
  classHighlighter,
  tagHighlighter([{ tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: "tok-call" }]),
];

/** TypeScript as coloured HTML. */
export function highlight(code: string): string {
  let html = "";
  highlightCode(
    code,
    parser.configure({ dialect: "ts" }).parse(code),
    highlighters,
    (text, classes) => (html += classes ? `<span class="${classes}">${escapeHtml(text)}</span>` : escapeHtml(text)),
    () => (html += "\n"),
  );
  return html;
}
