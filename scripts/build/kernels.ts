import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

const SOURCES = "src/numerics/assembly";
/** Each file here becomes a module of its own, so that none exceeds 4 kB. */
const MODULES = `${SOURCES}/modules`;
const OUTPUT = "src/numerics/linear/wasm.generated.ts";
/** Warning 112 is about v128 values that cross into JavaScript; ours only cross between source files. */
const FLAGS = [
  ..."-O3 --enable simd --runtime stub --noAssert --use abort= --disableWarning 112".split(" "),
  ..."--importMemory --noExportMemory".split(" "),
];

/** Compiles the AssemblyScript kernels into a module that holds their bytes, so that loading them reads no file. */
export async function buildKernels(): Promise<void> {
  const heading = `// Generated from ${SOURCES} by \`npm run build\`. Sources: ${fingerprint()}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(heading)) return;

  let text = heading;
  for (const file of readdirSync(MODULES).sort()) {
    text += `export const ${basename(file, ".ts").toUpperCase()}: string = "${await compile(`${MODULES}/${file}`)}";\n`;
  }
  writeFileSync(OUTPUT, text);
}

async function compile(entry: string): Promise<string> {
  const { main } = await import("assemblyscript/asc");
  let base64 = "";
  const { error } = await main([entry, "--outFile", "kernels.wasm", ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (base64 = Buffer.from(contents).toString("base64")),
  });
  if (error) throw error;
  return base64;
}

function fingerprint(): string {
  const sources = [SOURCES, MODULES].flatMap((folder) =>
    readdirSync(folder)
      .filter((file) => file.endsWith(".ts"))
      .map((file) => `${folder}/${file}`),
  );
  const hash = createHash("sha256").update(FLAGS.join(" "));
  for (const file of [...sources.sort(), "node_modules/assemblyscript/package.json"]) hash.update(readFileSync(file));
  return hash.digest("hex");
}
