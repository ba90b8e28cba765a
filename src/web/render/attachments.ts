import { joinLines } from "../../notebook/ipynb.js";
import { isRecord, isText } from "../parse-notebook.js";

/** Puts the pictures that Jupyter stores beside a Markdown cell into its text, as data addresses. */
export function withAttachments(source: string, attachments: unknown): string {
  return source.replace(/attachment:([^\s)"']+)/g, (reference, name: string) => {
    const bundle = isRecord(attachments) ? attachments[name.replaceAll("%20", " ")] : undefined;
    const [type, data] = (isRecord(bundle) && Object.entries(bundle)[0]) || [];
    return isText(data) ? `data:${type};base64,${joinLines(data).replace(/\s/g, "")}` : reference;
  });
}
