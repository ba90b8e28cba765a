// CodeMirror is large, so this module loads after the notebook has been drawn.
import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { localCompletionSource, typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { highlighters } from "../../render/highlight.js";
import { completeNames } from "./completion.js";
import { hoverDocs } from "./hover.js";

export interface EditorOptions {
  source(): string;
  isCode: boolean;
  /** The sources of all the notebook's code cells. */
  codeCells(): string[];
  onChange(source: string): void;
}

export async function createEditor({ source, isCode, codeCells, onChange }: EditorOptions): Promise<EditorView> {
  const language = isCode ? typescript(codeCells) : (await import("./markdown.js")).markdownLanguage;
  return new EditorView({
    doc: source(),
    extensions: [
      language,
      // Enter with a modifier, and Escape, are left to the notebook's keys. Tab is left to move the focus.
      keymap.of([
        ...defaultKeymap.flatMap((binding) => {
          if (binding.key === "Mod-Enter" || binding.key === "Escape") return [];
          return binding.key === "Enter" ? { ...binding, shift: undefined } : binding;
        }),
        ...historyKeymap,
      ]),
      history(),
      placeholder(isCode ? "Write TypeScript, then press Shift+Enter" : "Write Markdown, with $math$"),
      highlighters.map((highlighter) => syntaxHighlighting(highlighter)),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": isCode ? "Code" : "Markdown" }),
      EditorView.updateListener.of((update) => update.docChanged && onChange(update.state.doc.toString())),
    ],
  });
}

function typescript(codeCells: () => string[]): Extension {
  return [
    typescriptLanguage,
    closeBrackets(),
    bracketMatching(),
    indentOnInput(),
    autocompletion({ override: [completeNames(codeCells), localCompletionSource], icons: false }),
    hoverDocs(codeCells),
    keymap.of([{ key: "Tab", run: acceptCompletion }, ...closeBracketsKeymap]),
  ];
}
