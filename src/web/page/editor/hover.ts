import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { activateHover, hoverTooltip, keymap, type EditorView } from "@codemirror/view";
import { referenceHref, type ReferenceEntry } from "../../reference.js";
import { h } from "../dom.js";
import { codeBlock, docParagraphs, loadReference } from "../reference-entry.js";
import { declaredNames } from "./names.js";

/** Shows the documentation of the library's name under the pointer, or on F1 at the cursor. */
export function hoverDocs(codeCells: () => string[]): Extension {
  const tooltip = hoverTooltip(
    async ({ state }, position, side) => {
      const { name: kind, from, to } = syntaxTree(state).resolveInner(position, side);
      if (kind !== "VariableName" && kind !== "VariableDefinition") return null;
      const name = state.sliceDoc(from, to);
      const entry = (await loadReference().catch(() => [])).find((candidate) => candidate.name === name);
      const isShadowed = declaredNames(codeCells()).get(name)?.isImported === false;
      return entry && !isShadowed ? { pos: from, end: to, create: () => ({ dom: docCard(entry, true) }) } : null;
    },
    { hideOnChange: true },
  );
  const showAtCursor = (view: EditorView): boolean => {
    const { head } = view.state.selection.main;
    const side = /[\w$]/.test(view.state.sliceDoc(head, head + 1)) ? 1 : -1;
    activateHover(view, head, side, { tooltip, until: (change) => change.docChanged || !!change.selection });
    return true;
  };
  return [tooltip, keymap.of([{ key: "F1", run: showAtCursor }])];
}

export function docCard({ name, signature, doc, options }: ReferenceEntry, withLink = false): HTMLElement {
  return h(
    "div",
    { class: "doc-card" },
    codeBlock(signature),
    ...docParagraphs(doc),
    options.length > 0 && h("p", {}, "Options: ", h("code", {}, options.map((option) => option.name).join(", "))),
    withLink && h("a", { href: referenceHref(name), target: "_blank" }, "Open its reference page"),
  );
}
