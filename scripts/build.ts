// Builds everything that the package ships. `npm run build -- library types` runs only the named steps.
import { rmSync, writeFileSync } from "node:fs";
import { buildCommonJs } from "./build/commonjs.js";
import { buildDataIndex } from "./build/data.js";
import { buildFrames } from "./build/frames.js";
import { buildKernels } from "./build/kernels.js";
import { buildLedger } from "./build/ledger.js";
import { buildLibrary } from "./build/library.js";
import { linkSelf } from "./build/link.js";
import { buildReference } from "./build/reference.js";
import { buildTypes } from "./build/types.js";
import { buildWeb } from "./build/web.js";

const steps: Record<string, () => void | Promise<void>> = {
  kernels: buildKernels,
  data: buildDataIndex,
  // The library holds the kernels' bytes, so it must not be built from stale ones.
  library: () => buildKernels().then(buildLibrary),
  frames: buildFrames,
  web: buildWeb,
  types: buildTypes,
  commonjs: buildCommonJs,
  reference: buildReference,
  ledger: buildLedger,
  link: linkSelf,
};

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !(name in steps));
if (unknown.length > 0) throw new Error(`Unknown step ${unknown.join(", ")}. Steps: ${Object.keys(steps).join(", ")}.`);

if (asked.length === 0) rmSync("dist", { recursive: true, force: true });
for (const [name, step] of Object.entries(steps)) {
  if (asked.length === 0 || asked.includes(name)) await step();
}
if (asked.length === 0) writeFileSync("dist/.built", "");
