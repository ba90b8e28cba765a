// What has been released must keep working. Add to exports.txt with `npx vitest run exports -u`; never take a line out.
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { procedures } from "../src/index.js";
import { ROOT } from "./support/cli.js";

const ENTRIES = {
  twosample: "dist/types/index.d.ts",
  "twosample/notebook": "dist/types/notebook/index.d.ts",
  "twosample/frames": "dist/frames/index.d.ts",
};

test("the public names, and each procedure's arguments and options, are those on record", async () => {
  const program = ts.createProgram(
    Object.values(ENTRIES).map((file) => join(ROOT, file)),
    { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler, module: ts.ModuleKind.ESNext },
  );
  const checker = program.getTypeChecker();
  const lines = Object.entries(ENTRIES).flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, file))))
      .map((symbol) => {
        const { flags } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        return `${entry}: ${flags & ts.SymbolFlags.Value ? signature(symbol.name) : `type ${symbol.name}`}`;
      })
      .sort(),
  );
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("exports.txt");
});

function signature(name) {
  const procedure = procedures.find((candidate) => candidate.name === name);
  if (!procedure) return name;
  const options = Object.keys(procedure.options).sort();
  return `${name}(${[...Object.keys(procedure.arguments), ...(options.length ? [`{ ${options.join(", ")} }`] : [])].join(", ")})`;
}
