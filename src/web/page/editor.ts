// CodeMirror is large, so this module loads after the notebook has been drawn.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { EditorView, keymap } from "@codemirror/view";
import { highlighters } from "../render/highlight.js";

export interface EditorOptions {
  source: string;
  onChange(source: string): void;
  onRun(): void;
}

export function createEditor({ source, onChange, onRun }: EditorOptions): EditorView {
  const run = (): boolean => (onRun(), true);
  return new EditorView({
    doc: source,
    extensions: [
      keymap.of([
        { key: "Shift-Enter", run },
        { key: "Mod-Enter", run },
      ]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      history(),
      closeBrackets(),
      bracketMatching(),
      indentOnInput(),
      javascript({ typescript: true }),
      highlighters.map((highlighter) => syntaxHighlighting(highlighter)),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Code" }),
      EditorView.updateListener.of((update) => update.docChanged && onChange(update.state.doc.toString())),
    ],
  });
}
