import { escapeHtml } from "../../notebook/html.js";
import { joinLines, type Output } from "../../notebook/ipynb.js";
import { isRecord, isText } from "../parse-notebook.js";

/** The richest form of an output that we can show. Its HTML is not yet sanitised. */
export interface OutputForm {
  kind: "figure" | "html" | "markdown" | "text" | "stderr" | "error";
  content: string;
  /** The plain-text form of a rich output. */
  description?: string;
}

export function outputForm(output: Output): OutputForm {
  if (output.output_type === "stream") return preformatted(output.name === "stderr" ? "stderr" : "text", output.text);
  if (output.output_type === "error") {
    const hasTraceback = Array.isArray(output.traceback) && output.traceback.length > 0;
    return preformatted("error", hasTraceback ? output.traceback.join("\n") : `${output.ename}: ${output.evalue}`);
  }
  const data: Record<string, unknown> = isRecord(output.data) ? output.data : {};
  const text = (type: string): string | undefined => (isText(data[type]) ? joinLines(data[type]) : undefined);
  for (const [type, kind] of RICH_TYPES) {
    const content = text(type);
    if (content !== undefined) return { kind, content, description: text("text/plain") };
  }
  for (const type of ["image/png", "image/jpeg", "image/gif"]) {
    const image = text(type);
    if (image === undefined) continue;
    const description = escapeHtml(text("text/plain") ?? "Figure");
    return { kind: "figure", content: `<img alt="${description}" src="data:${type};base64,${escapeHtml(image)}">` };
  }
  return preformatted("text", text("text/plain") ?? `An output that the page cannot show: ${Object.keys(data)}`);
}

const RICH_TYPES = [
  ["image/svg+xml", "figure"],
  ["text/html", "html"],
  ["text/markdown", "markdown"],
  ["text/latex", "markdown"],
] as const;

function preformatted(kind: OutputForm["kind"], text: unknown): OutputForm {
  // eslint-disable-next-line no-control-regex -- Other kernels colour their text with terminal escapes.
  const plain = (isText(text) ? joinLines(text) : "").replace(/\u001b\[[\d;]*m/g, "");
  return { kind, content: `<pre>${escapeHtml(plain.trimEnd())}</pre>` };
}
