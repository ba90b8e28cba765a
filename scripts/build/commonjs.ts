import { cpSync, rmSync, writeFileSync } from "node:fs";

const OUT = "dist/commonjs";
const ENTRIES = { index: "index.js", notebook: "notebook.js", frames: "frames/index.js" };

/**
 * Entry points for `require`. Node loads the ES modules through them, so there is one copy of the library. TypeScript
 * takes a declaration's format from the nearest package.json, so the declarations are copied here.
 */
export function buildCommonJs(): void {
  rmSync(OUT, { recursive: true, force: true });
  cpSync("dist/types", `${OUT}/types`, { recursive: true });
  cpSync("dist/frames", `${OUT}/types/frames`, { recursive: true, filter: (path) => !/\.(js|txt)$/.test(path) });
  writeFileSync(`${OUT}/package.json`, '{ "type": "commonjs" }\n');
  for (const [name, file] of Object.entries(ENTRIES)) {
    writeFileSync(`${OUT}/${name}.js`, `module.exports = require("../${file}");\n`);
  }
}
