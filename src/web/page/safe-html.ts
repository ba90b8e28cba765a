// Every piece of HTML from a notebook enters the page through this file, whoever wrote the notebook.
import DOMPurify from "dompurify";
import { escapeHtml } from "../../notebook/html.js";
import { markdownToHtml, typeset } from "../render/markdown.js";
import { notebookHref } from "../site.js";
import { h } from "./dom.js";

export function safeHtml(html: string): DocumentFragment {
  const fragment = DOMPurify.sanitize(html, {
    RETURN_DOM_FRAGMENT: true,
    // A style sheet could restyle the page's own warnings, and a form could pose as the page.
    FORBID_TAGS: ["style", "form", "input", "button", "select", "textarea", "dialog"],
    FORBID_ATTR: ["popover", "autofocus", "data-kernel", "data-cell-error"],
  })!;
  for (const link of fragment.querySelectorAll("a[href]")) {
    const [, file, section = ""] = /^(?:\.\/)?([^/:?#]+\.ipynb)(#.*)?$/.exec(link.getAttribute("href")!) ?? [];
    if (file) link.setAttribute("href", notebookHref(new URLSearchParams(`f=${file}`).get("f")!) + section);
  }
  for (const table of fragment.querySelectorAll("table")) {
    const frame = h("div", { class: "table-frame" });
    table.replaceWith(frame);
    frame.append(table);
  }
  return fragment;
}

/** Formulas are typeset after the sanitiser has run: KaTeX escapes its input, and its output is slow to sanitise. */
export function safeMarkdown(source: string): DocumentFragment {
  const fragment = safeHtml(
    markdownToHtml(
      source,
      ({ tex, isDisplay }) => `<span class="formula${isDisplay ? " display" : ""}">${escapeHtml(tex)}</span>`,
    ),
  );
  for (const formula of fragment.querySelectorAll("span.formula")) {
    formula.innerHTML = typeset({ tex: formula.textContent, isDisplay: formula.classList.contains("display") });
  }
  return fragment;
}

/** One line of Markdown, without its paragraph. */
export function safeInline(source: string): Node[] {
  const fragment = safeMarkdown(source);
  return [...(fragment.querySelector("p") ?? fragment).childNodes];
}
