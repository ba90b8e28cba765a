import {
  insertCompletionText,
  type Completion,
  type CompletionResult,
  type CompletionSource,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { ReferenceEntry } from "../../reference.js";
import { loadReference } from "../reference-entry.js";
import { docCard } from "./hover.js";
import { declaredNames } from "./names.js";

const NOT_NAMES = ["String", "TemplateString", "LineComment", "BlockComment", "Number", "RegExp"];

// These are offered so that Enter after one of them does not accept some longer name that it happens to match.
const BUILT_IN = "await const else false function Infinity let Math NaN null return true undefined".split(" ");

/** Completes the notebook's names, the library's names, and the options and members of the library's. */
export function completeNames(codeCells: () => string[]): CompletionSource {
  return async (context) => {
    const { state, pos, explicit } = context;
    const node = syntaxTree(state).resolveInner(pos, -1);
    const { from, text } = context.matchBefore(/[\w$]*/)!;
    const owner = context.matchBefore(/[\w$]*(?<!\.)\.[\w$]*/)?.text.split(".")[0];
    const isImporting = node.parent?.name === "ImportGroup" || node.name === "ImportGroup";
    const isNaming = node.name === "VariableDefinition" && !isImporting;
    if (NOT_NAMES.includes(node.name) || isNaming || (!text && !explicit && owner === undefined)) return null;

    const reference = await loadReference().catch(() => []);
    const named = (name: string): ReferenceEntry | undefined => reference.find((entry) => entry.name === name);
    const result = (options: Completion[]): CompletionResult => ({ from, options, validFor: /^[\w$]*$/ });
    const field = ({ name, about }: { name: string; about: string }): Completion => ({
      label: name,
      info: about,
      boost: 2,
    });
    if (owner !== undefined) return result(named(owner)?.members.map(field) ?? []);
    if (isImporting) return result(reference.map((entry) => libraryName(entry, false)));

    const object = node.name === "PropertyDefinition" ? node.parent?.parent : node.name === "{" ? node.parent : node;
    const callee =
      object?.name === "ObjectExpression" && object.parent?.name === "ArgList" && object.parent.prevSibling;
    const options = (callee && named(state.sliceDoc(callee.from, callee.to))?.options) || [];
    const declared = declaredNames(codeCells());
    const isLibrary = (name: string): boolean => (declared.get(name)?.isImported ?? true) && !!named(name);
    return result([
      ...options.map(field),
      ...BUILT_IN.map((label) => ({ label })),
      ...[...declared.keys()]
        .filter((name) => !isLibrary(name))
        .map((label) => ({ label, type: "variable", boost: 1 })),
      ...reference.filter(({ name }) => isLibrary(name)).map((entry) => libraryName(entry, !declared.has(entry.name))),
    ]);
  };
}

/** Choosing a name that no cell has imported adds its import. */
function libraryName(entry: ReferenceEntry, needsImport: boolean): Completion {
  const { name, module } = entry;
  const completion: Completion = { label: name, detail: module, info: () => docCard(entry) };
  if (!needsImport) return completion;
  return {
    ...completion,
    apply(view, _, from, to) {
      view.dispatch(insertCompletionText(view.state, name, from, to));
      view.dispatch({
        changes: { from: 0, insert: `import { ${name} } from "${module}";\n` },
        userEvent: "input.complete",
      });
    },
  };
}
