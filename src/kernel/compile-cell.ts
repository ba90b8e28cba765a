// tslab checks a cell's types, but its JavaScript has no source map, misses earlier cells' names in `{ name }`, and
// reads them through a proxy, which is slow in a loop. So cells are compiled here, with tslab's TypeScript.
import { SourceMap, type SourceMapPayload } from "node:module";
import type * as TS from "@tslab/typescript-for-tslab";
import { fromTslab } from "./tslab.js";
import type { Bindings } from "./variables.js";

/** What compiled code calls. */
export interface CellHooks {
  /** Wraps whatever the cell awaits. */
  guard(awaited: unknown): Promise<unknown>;
  /** Called when the cell ends, with its variables and the value of its last expression. */
  finish(bindings: Bindings, value: unknown): void;
}

/** Earlier cells' variables are the properties of `exports`. */
export type CellFunction = (exports: object, require: (id: string) => unknown, hooks: CellHooks) => Promise<void>;

export interface CompiledCell {
  /** The text of a `CellFunction`. */
  code: string;
  /** The earlier cells' variables that it may use. */
  inputs: string[];
  /** The source line of a position in `code`. All count from 1. */
  sourceLine(line: number, column: number): number | undefined;
}

const HOOKS = "__cell";
const VALUE = "__cellValue";

export function compileCell(source: string, isDefined: (name: string) => boolean): CompiledCell {
  const ts = fromTslab("@tslab/typescript-for-tslab");
  const file = ts.createSourceFile("cell.ts", `${source}\nexport {};`, ts.ScriptTarget.ES2022, true);
  const { declared, mentioned } = findNames(ts, file);
  const inputs = [...mentioned].filter((name) => isDefined(name) && !declared.has(name));
  const bindings = [...declared].map(([name, mutable]) => {
    return `["${name}"]: { get: () => ${name}, set: ${mutable ? `(${VALUE}) => { ${name} = ${VALUE}; }` : "void 0"} }`;
  });
  const text = [
    keepLastValue(ts, file, source),
    `;var ${VALUE}; ${HOOKS}.finish({ ${bindings.join(", ")} }, ${VALUE});`,
    // TypeScript turns each use of an exported variable into `exports.name`, minding scopes.
    inputs.length > 0 ? `export declare let ${inputs.join(", ")};` : "export {};",
  ].join("\n");
  const { outputText, sourceMapText = "" } = ts.transpileModule(text, {
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      esModuleInterop: true,
      experimentalDecorators: true,
      sourceMap: true,
    },
    transformers: { before: [guardAwaits(ts)] },
  });
  return {
    code: `async function (exports, require, ${HOOKS}) {\n${outputText.replace(/\/\/# sourceMappingURL=.*$/, "")}}`,
    inputs,
    sourceLine(line, column) {
      const entry = new SourceMap(JSON.parse(sourceMapText) as SourceMapPayload).findEntry(line - 2, column - 1);
      return "originalLine" in entry ? entry.originalLine + 1 : undefined;
    },
  };
}

/** The source, with a last expression stored in a variable. No line moves. */
function keepLastValue(ts: typeof TS, file: TS.SourceFile, source: string): string {
  const last = file.statements.filter((each) => each.getStart() < source.length && !ts.isEmptyStatement(each)).at(-1);
  if (!last || !ts.isExpressionStatement(last)) return source;
  const [start, end] = [last.expression.getStart(), last.expression.end];
  return `${source.slice(0, start)};${VALUE} = await (${source.slice(start, end)})${source.slice(end)}`;
}

/** The names that the cell declares, each with whether it can be assigned to, and every name that it mentions. */
function findNames(ts: typeof TS, file: TS.SourceFile): { declared: Map<string, boolean>; mentioned: Set<string> } {
  const declared = new Map<string, boolean>();
  const mentioned = new Set<string>();
  const declare = (name: TS.Node | undefined, mutable = false): void => {
    if (!name) return;
    if (ts.isIdentifier(name)) declared.set(name.text, mutable);
    else if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) {
      for (const element of name.elements) if (ts.isBindingElement(element)) declare(element.name, mutable);
    }
  };
  const visit = (node: TS.Node, inFunction: boolean): void => {
    if (ts.isIdentifier(node)) mentioned.add(node.text);
    else if (ts.isVariableDeclarationList(node)) {
      const atTop = ts.isVariableStatement(node.parent) && node.parent.parent === file;
      const hoisted = !inFunction && !(node.flags & ts.NodeFlags.BlockScoped);
      if (atTop || hoisted)
        for (const each of node.declarations) declare(each.name, !(node.flags & ts.NodeFlags.Const));
    } else if (ts.isImportClause(node) || ts.isImportSpecifier(node) || ts.isNamespaceImport(node)) {
      if (!ts.isTypeOnlyImportOrExportDeclaration(node)) declare(node.name);
    } else if (node.parent === file) {
      const isValue = ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isEnumDeclaration(node);
      if (isValue || ts.isModuleDeclaration(node) || ts.isImportEqualsDeclaration(node)) declare(node.name);
    }
    const opensScope = ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isModuleDeclaration(node);
    ts.forEachChild(node, (child) => visit(child, inFunction || opensScope));
  };
  visit(file, false);
  return { declared, mentioned };
}

function guardAwaits(ts: typeof TS): TS.TransformerFactory<TS.SourceFile> {
  return (context) => {
    const { factory } = context;
    const visit = (original: TS.Node): TS.Node => {
      const node = ts.visitEachChild(original, visit, context);
      if (!ts.isAwaitExpression(node)) return node;
      const guard = factory.createPropertyAccessExpression(factory.createIdentifier(HOOKS), "guard");
      return factory.updateAwaitExpression(node, factory.createCallExpression(guard, undefined, [node.expression]));
    };
    return (file) => ts.visitEachChild(file, visit, context);
  };
}
