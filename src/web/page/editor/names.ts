import { typescriptLanguage } from "@codemirror/lang-javascript";

/** The names that cells declare at their top level, each with whether it is imported. Copes with half-typed code. */
export function declaredNames(sources: string[]): Map<string, { isImported: boolean }> {
  const names = new Map<string, { isImported: boolean }>();
  for (const source of sources) {
    typescriptLanguage.parser.parse(source).iterate({
      enter({ name, node, from, to }) {
        if (name === "VariableDefinition" || (name === "PropertyName" && isShorthand(node))) {
          const isImported = ["ImportGroup", "ImportDeclaration"].includes(node.parent!.name);
          names.set(source.slice(from, to), { isImported });
        }
        return CONTAINERS.includes(name);
      },
    });
  }
  return names;
}

const CONTAINERS = [
  ...["Script", "ImportDeclaration", "ImportGroup", "VariableDeclaration", "FunctionDeclaration", "ClassDeclaration"],
  ...["ObjectPattern", "ArrayPattern", "PatternProperty"],
];

/** The `a` of `const { a } = …`, but not of `const { a: b } = …`. */
function isShorthand(node: { nextSibling: { name: string } | null }): boolean {
  return node.nextSibling?.name !== ":";
}
