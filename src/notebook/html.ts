const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text that stays text inside an element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A paragraph under an output. */
export function paragraph(kind: "note" | "warning", text: string): string {
  return `<p class="twosample-${kind}">${escapeHtml(text)}</p>`;
}
