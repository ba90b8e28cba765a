// A notebook as one HTML file, with no scripts. This module is bundled for Node as dist/handout.js.
import { escapeHtml } from "../../notebook/html.js";
import { joinLines, type Cell, type Notebook, type Output } from "../../notebook/ipynb.js";
import { controlOf } from "../controls.js";
import { isHidden } from "../search-index.js";
import { titleOf } from "../site.js";
import { withAttachments } from "./attachments.js";
import { highlight } from "./highlight.js";
import { renderMarkdown } from "./markdown.js";
import { outputForm } from "./output.js";

// With no DOM there is no sanitiser, so the browser is told to run and fetch nothing.
const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'";

/** `css` is the page's style sheet, with its fonts inline. */
export function renderHandout(notebook: Notebook, css: string): string {
  const sections: string[] = [];
  const body = notebook.cells
    .map(cellHtml)
    .join("\n")
    .replace(/<h([23])>(.*?)<\/h\1>/g, (_, level: string, heading: string) => {
      const id = `section-${sections.length + 1}`;
      sections.push(`<li class="level-${level}"><a href="#${id}">${heading.replace(/<\/?a\b[^>]*>/g, "")}</a></li>`);
      return `<h${level} id="${id}">${heading}</h${level}>`;
    })
    .replace(/<table\b/g, '<div class="table-frame">$&')
    .replaceAll("</table>", "</table></div>")
    .replace(/(<a href="[^"/:]+)\.ipynb(#[^"]*)?"/g, '$1.html"');
  const contents = `<nav class="contents" aria-label="Contents"><p>Contents</p><ol>${sections.join("")}</ol></nav>`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escapeHtml(titleOf(notebook) ?? "Notebook")}</title>
<style>${css}</style>
<body class="handout">
<div class="layout">${sections.length > 0 ? contents : ""}<main class="notebook">
${body}
</main></div>
</html>
`;
}

function cellHtml(cell: Cell): string {
  if (cell.cell_type === "markdown") {
    const { html } = renderMarkdown(withAttachments(joinLines(cell.source), cell.attachments));
    return `<div class="prose">${html}</div>`;
  }
  if (cell.cell_type !== "code") return "";
  const source = isHidden(cell) ? "" : `<div class="source"><pre>${highlight(joinLines(cell.source))}</pre></div>`;
  const outputs = (cell.outputs ?? []).map(outputHtml).join("");
  return `<div class="cell" data-type="code">${source}${outputs}</div>`;
}

function outputHtml(output: Output): string {
  const control = controlOf(output);
  if (control)
    return `<p class="setting">${escapeHtml(control.label)}: <b>${escapeHtml(String(control.value))}</b></p>`;
  const { kind, content } = outputForm(output);
  return `<div class="output output-${kind}">${kind === "markdown" ? renderMarkdown(content).html : content}</div>`;
}
