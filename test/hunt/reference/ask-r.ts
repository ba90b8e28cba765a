import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeRInput } from "../../../bench/harness/r-input.js";

const SCRIPT = fileURLToPath(new URL("answer.R", import.meta.url));
const SPECIAL = { Inf: Infinity, "-Inf": -Infinity };

/**
 * Runs R once on all the inputs. Its code also sees `ours`, so that it can judge two fits by one objective.
 * While working on a rule, set REFERENCE_CACHE to a folder, and R's replies are kept there.
 */
export function askR({ peer, r }, inputs, answers) {
  const cases = inputs.map((input, i) => ({ ...input, ours: answers[i] }));
  const cache = process.env.REFERENCE_CACHE;
  const digest = createHash("sha256").update(JSON.stringify([peer, r, cases]));
  const file = cache && join(cache, digest.digest("hex"));
  const text = file && existsSync(file) ? readFileSync(file, "utf8") : run(peer.split("::")[0], r, cases);
  if (file) {
    mkdirSync(cache, { recursive: true });
    writeFileSync(file, text);
  }
  const [version, ...lines] = text.trimEnd().split("\n");
  return { version, replies: lines.map(parseReply) };
}

function run(name, code, cases) {
  const folder = mkdtempSync(join(tmpdir(), "twosample-reference-"));
  try {
    writeRInput(cases, folder);
    writeFileSync(join(folder, "peer.R"), code);
    const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
    const { status, stderr, error } = spawnSync("Rscript", [SCRIPT, folder, name], { env, encoding: "utf8" });
    if (status !== 0) throw new Error(`R failed on ${name}. Is it installed? See --install.\n${error ?? stderr}`);
    return readFileSync(join(folder, "replies.txt"), "utf8");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function parseReply(line) {
  const fields = line.split("\t").map((field) => {
    const [, name, text] = /^(\w+)=(.*)$/.exec(field);
    if (name === "refusal" || name === "warning") return [name, text];
    const numbers = text.split(" ").map((word) => SPECIAL[word] ?? Number(word || NaN));
    return [name, numbers.length === 1 ? numbers[0] : numbers];
  });
  return Object.fromEntries(fields);
}
