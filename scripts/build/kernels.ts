import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const SOURCES = "src/numerics/assembly";
const OUTPUT = "src/numerics/linear/wasm.generated.ts";
/** Warning 112 is about v128 values that cross into JavaScript; ours only cross between source files. */
const FLAGS = "-O3 --enable simd --runtime stub --noAssert --use abort= --disableWarning 112".split(" ");

/** Compiles the AssemblyScript kernels into a module that holds their bytes, so that loading them reads no file. */
export async function buildKernels(): Promise<void> {
  const heading = `// Generated from ${SOURCES} by \`npm run build\`. Sources: ${fingerprint()}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(heading)) return;

  const { main } = await import("assemblyscript/asc");
  let base64 = "";
  const { error } = await main([`${SOURCES}/index.ts`, "--outFile", "kernels.wasm", ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (base64 = Buffer.from(contents).toString("base64")),
  });
  if (error) throw error;
  writeFileSync(OUTPUT, `${heading}export const WASM_BASE64: string = "${base64}";\n`);
}

function fingerprint(): string {
  const sources = readdirSync(SOURCES).map((file) => `${SOURCES}/${file}`);
  const hash = createHash("sha256").update(FLAGS.join(" "));
  for (const file of [...sources.sort(), "node_modules/assemblyscript/package.json"]) hash.update(readFileSync(file));
  return hash.digest("hex");
}
