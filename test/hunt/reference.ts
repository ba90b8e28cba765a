// Each method against an R package, on 200 random inputs: npx tsx test/hunt/reference.ts [FILTER] [--install]
import { parseArgs } from "node:util";
import { installPackages } from "../../bench/harness/r.js";
import { compare } from "./reference/compare.js";
import { covariances } from "./reference/covariances.js";
import { distributions } from "./reference/distributions.js";
import { location } from "./reference/location.js";
import { meanVectors } from "./reference/mean-vectors.js";
import { missingData } from "./reference/missing-data.js";
import { ranks } from "./reference/ranks.js";
import { regression } from "./reference/regression.js";

const SHOWN = 3;

const { values, positionals } = parseArgs({ options: { install: { type: "boolean" } }, allowPositionals: true });
const chosen = [ranks, location, meanVectors, covariances, missingData, distributions, regression]
  .flat()
  .filter(({ name, peer }) => new RegExp(positionals[0] ?? "").test(`${name} ${peer}`));
if (chosen.length === 0) throw new Error(`No comparison matches ${positionals[0]}.`);

if (values.install) {
  const packages = chosen.flatMap(({ peer, r }) => [...`${peer} ${r}`.matchAll(/([\w.]+)::/g)].map(([, name]) => name));
  process.exit(installPackages([...new Set(packages)]) ? 0 : 1);
}

console.log("| Ours | R | Version | Inputs | Agree | Tolerance | Largest difference | The rest |");
console.log("| --- | --- | --- | --- | --- | --- | --- | --- |");
for (const comparison of chosen) {
  const { name, peer, tolerance } = comparison;
  const { version, inputs, agreeing, largest, explained, unexplained } = compare(comparison);
  const rest = [...explained].map(([kind, count]) => `${count} ${kind}`);
  if (unexplained.length > 0) rest.push(`**${unexplained.length} UNEXPLAINED**`);
  const cells = [name.replace(/^\w+/, "`$&`"), `\`${peer}\``, version, inputs, agreeing, tolerance.toExponential(0)];
  console.log(`| ${[...cells, largest === 0 ? "0" : largest.toExponential(0), rest.join("; ")].join(" | ")} |`);
  for (const trial of unexplained.slice(0, SHOWN)) console.error(JSON.stringify(trial, withInfinities));
  if (unexplained.length > 0) process.exitCode = 1;
}

function withInfinities(_, value) {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}
