// Writes dist/web/reference.json from the registry and the doc comments. It reads what `library` and `types` built.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type TypeScript from "typescript";
import type { ArgumentKind, Procedure } from "../../src/methods/procedure.js";
import type { Field, ReferenceEntry } from "../../src/web/reference.js";

const MODULES = { twosample: "dist/types/index.d.ts", "twosample/notebook": "dist/types/notebook/index.d.ts" };

const SHAPES: Record<ArgumentKind, string> = {
  vector: "One number for each observation.",
  matrix: "One row for each observation.",
  vectors: "One list of numbers for each group.",
  matrices: "One matrix for each group, with a row for each observation.",
  clusters: "One row for each cluster. The rows may differ in length.",
  labels: "One label for each observation.",
  regression: "`{ x, y }`: a matrix of predictors and a list of responses.",
  number: "A number.",
  numbers: "A list or a matrix of numbers.",
  function: "A function.",
};

let ts: typeof TypeScript;

export async function buildReference(): Promise<void> {
  // Loaded here, as it is slow and the other steps do without it.
  ts = createRequire(import.meta.url)("typescript");
  const { procedures } = (await import(pathToFileURL(resolve("dist/index.js")).href)) as { procedures: Procedure[] };
  const options = { lib: ["lib.es5.d.ts"], types: [], strict: true, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const program = ts.createProgram(Object.values(MODULES), options);
  const checker = program.getTypeChecker();
  const entries = Object.entries(MODULES).flatMap(([module, file]) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const procedure = procedures.find(({ name }) => name === exported.name);
      const isValue = symbol.valueDeclaration && !exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
      return isValue ? { name: exported.name, module, ...describe(checker, symbol, procedure) } : [];
    }),
  );
  const rank = ({ name }: ReferenceEntry): number => procedures.findIndex((p) => p.name === name) + 1 || 1e6;
  mkdirSync("dist/web", { recursive: true });
  writeFileSync("dist/web/reference.json", JSON.stringify(entries.sort((a, b) => rank(a) - rank(b))));
}

function describe(
  checker: TypeScript.TypeChecker,
  symbol: TypeScript.Symbol,
  procedure: Procedure | undefined,
): Omit<ReferenceEntry, "name" | "module"> {
  const isClass = (symbol.flags & ts.SymbolFlags.Class) !== 0;
  const type = isClass ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
  // Of several overloads, the last is the general one.
  const call = type.getCallSignatures().at(-1);
  const parameters = call?.parameters ?? [];
  const typeOf = (parameter: TypeScript.Symbol | undefined): string =>
    (parameter?.valueDeclaration as TypeScript.ParameterDeclaration | undefined)?.type?.getText() ?? "";
  const settings = parameters.find(({ name }) => name === "options");
  const returned = procedure && call ? fieldsOf(checker, call.getReturnType()) : [];
  const details = call?.getReturnType().getProperty("details");
  return {
    signature: signatureOf(symbol, call),
    doc: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    examples: symbol
      .getJsDocTags()
      .flatMap(({ name, text }) => (name === "example" ? ts.displayPartsToString(text) : [])),
    procedure: procedure && { summary: procedure.summary, notebook: procedure.notebook, role: procedure.role },
    arguments: Object.entries(procedure?.arguments ?? {}).map(([name, kind], index) => {
      return { name, type: typeOf(parameters[index]), about: SHAPES[kind] ?? "" };
    }),
    options: procedure ? optionsOf(procedure) : settings ? fieldsOf(checker, checker.getTypeOfSymbol(settings)) : [],
    members: call ? [] : fieldsOf(checker, type),
    result: [
      ...returned.filter(({ name }) => name !== "details"),
      ...(procedure && details ? fieldsOf(checker, checker.getTypeOfSymbol(details), "details.") : []),
    ],
  };
}

function signatureOf(symbol: TypeScript.Symbol, call: TypeScript.Signature | undefined): string {
  const node =
    call?.declaration && ts.isFunctionDeclaration(call.declaration) ? call.declaration : symbol.valueDeclaration!;
  if (ts.isClassDeclaration(node)) {
    const parameters = node.members.find(ts.isConstructorDeclaration)?.parameters ?? [];
    return `new ${symbol.name}(${parameters.map((parameter) => parameter.getText()).join(", ")})`;
  }
  const text = node
    .getText()
    .replace(/\/\*\*[^]*?\*\//g, "")
    .replace(/^export declare |;$/g, "")
    .replace(/\s+/g, " ");
  return ts.isVariableDeclaration(node) ? `const ${text.replace(/: \{.*/, "")}` : text;
}

function optionsOf({ options }: Procedure): Field[] {
  return Object.entries(options).map(([name, { about, wanted, required, default: fallback }]) => ({
    name,
    about,
    type: required ? `${wanted}; required` : wanted,
    default: typeof fallback === "number" ? String(fallback) : JSON.stringify(fallback),
  }));
}

/** The properties that we declare. Those of arrays and other built-in types are left out. */
function fieldsOf(checker: TypeScript.TypeChecker, type: TypeScript.Type, prefix = ""): Field[] {
  return checker.getPropertiesOfType(checker.getNonNullableType(type)).flatMap((property) => {
    const [node] = property.declarations ?? [];
    const isPrivate = node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
    if (!node || isPrivate || /^[_#]/.test(property.name) || node.getSourceFile().hasNoDefaultLib) return [];
    const about = ts.displayPartsToString(property.getDocumentationComment(checker));
    return { name: prefix + property.name, type: checker.typeToString(checker.getTypeOfSymbol(property)), about };
  });
}
