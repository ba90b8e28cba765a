import { parse, type ImportDeclaration, type Node, type Program } from "acorn";
import { simple } from "acorn-walk";
import { analyze } from "eslint-scope";
import { transform } from "sucrase";

/** A name that a cell imports. `exported` is `*` for the whole module. */
export interface Import {
  name: string;
  module: string;
  exported: string;
  /** Whether the importing cell itself uses it as a value. */
  isUsed: boolean;
}

export interface CompiledCell {
  /** The names that other cells can use, imports included. */
  declared: string[];
  /** The names that it takes from other cells, or from JavaScript's globals. */
  used: string[];
  /** The used names that it assigns to. */
  assigned: string[];
  imports: Import[];
  /** The body of an async function, line for line the source, that returns `[last expression, declared values]`. */
  body: string;
}

/** What `import(…)` is renamed to in a body. */
export const IMPORT = "$import$";
const VALUE = "$value$";

type Edit = [start: number, end: number, text: string];

/** Finds what a TypeScript cell declares and uses, and turns it into JavaScript. Throws a SyntaxError. */
export function compileCell(source: string): CompiledCell {
  const { code } = transform(source, {
    transforms: ["typescript"],
    keepUnusedImports: true,
    disableESTransforms: true,
  });
  const program = parse(code, { ecmaVersion: "latest", sourceType: "module", ranges: true });
  const scopes = analyze(program as never, { ecmaVersion: 2022, sourceType: "module", fallback: "iteration" });
  const { variables, through } = scopes.scopes.find((scope) => scope.type === "module")!;
  const declared = variables.map(({ name }) => name);
  const referenced = new Set(variables.filter(({ references }) => references.length > 0).map(({ name }) => name));
  const namesOf = (references: typeof through): string[] => [...new Set(references.map((r) => r.identifier.name))];
  return {
    declared,
    used: namesOf(through),
    assigned: namesOf(through.filter((reference) => reference.isWrite())),
    imports: program.body.flatMap((node) => (node.type === "ImportDeclaration" ? importsOf(node, referenced) : [])),
    body: `let ${VALUE}; ${applyEdits(code, editsOf(program, code))}\n;return [${VALUE}, {${declared.join(", ")}}];`,
  };
}

function importsOf(node: ImportDeclaration, referenced: Set<string>): Import[] {
  return node.specifiers.map((specifier) => {
    const { name } = specifier.local;
    let exported = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
    if (specifier.type === "ImportSpecifier") {
      exported = specifier.imported.type === "Identifier" ? specifier.imported.name : String(specifier.imported.value);
    }
    return { name, module: String(node.source.value), exported, isUsed: referenced.has(name) };
  });
}

function editsOf(program: Program, code: string): Edit[] {
  const edits: Edit[] = [];
  const remove = ({ start }: Node, end: number): number =>
    edits.push([start, end, `;${code.slice(start, end).replace(/[^\n]/g, "")}`]);
  for (const node of program.body) {
    if (node.type === "ImportDeclaration") remove(node, node.end);
    else if (node.type === "ExportNamedDeclaration") remove(node, node.declaration?.start ?? node.end);
    else if (node.type.startsWith("Export")) throw new SyntaxError("A cell shares its names without `export`.");
  }
  const last = program.body.filter((node) => node.type !== "EmptyStatement").at(-1);
  if (last?.type === "ExpressionStatement") {
    const end = code[last.end - 1] === ";" ? last.end - 1 : last.end;
    edits.push([last.start, last.start, `;${VALUE} = (`], [end, end, ")"]);
  }
  simple(program, { ImportExpression: ({ start }) => void edits.push([start, start + "import".length, IMPORT]) });
  return edits;
}

function applyEdits(code: string, edits: Edit[]): string {
  return edits
    .sort((a, b) => b[0] - a[0] || b[1] - a[1])
    .reduce((text, [start, end, insert]) => text.slice(0, start) + insert + text.slice(end), code);
}
