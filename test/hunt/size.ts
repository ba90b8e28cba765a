// Each test's size on its registry example, which is small and null: npx tsx test/hunt/size.ts [FILTER]
import { procedures, Random, simulate } from "twosample";
import { variantsOf, withOptions } from "../support/variants.js";

const REPLICATES = 2000;
/** Bradley's (1978) liberal criterion: half as much again as the nominal 5%. */
const LIBERAL = 0.075;
const SAYS_LIBERAL = /too (often|small)|liberal|rejects a true hypothesis/;

console.log("| Test | Variant | Size | Refused | Warns that it is liberal |\n| --- | --- | --- | --- | --- |");
for (const procedure of procedures) {
  const { paper, name, options, run, example } = procedure;
  const isTest = procedure.layout !== "none" && typeof run(...example(new Random(1))).pValue === "number";
  if (!isTest || !new RegExp(process.argv[2] ?? "").test(`${paper} ${name}`)) continue;
  const given = example(new Random(1))[Object.keys(procedure.arguments).length];
  const fewer = (given?.resamples ?? options.resamples?.default) > 199 ? { resamples: 199 } : {};
  for (const variant of [{}, ...variantsOf(procedure).filter(({ method }) => method)]) {
    // The slow variants enumerate or permute, and would take hours.
    if (
      variant.method &&
      isSlow(() => run(...withOptions(procedure, example(new Random(1)), { ...fewer, ...variant })))
    )
      continue;
    let warned = 0;
    const test = (args, random) => {
      const seed = "seed" in options ? { seed: random.integer(2 ** 31) } : {};
      const result = run(...withOptions(procedure, args, { ...fewer, ...seed, ...variant }));
      if (result.warnings.some((warning) => SAYS_LIBERAL.test(warning))) warned++;
      return result.pValue;
    };
    const { rate, failures } = simulate({ replicates: REPLICATES, draw: example, tests: { test } }).tests.test;
    // The variant does not suit this example.
    if (failures === REPLICATES) continue;
    const isSilent = rate > LIBERAL && warned < (REPLICATES - failures) / 2;
    if (isSilent) process.exitCode = 1;
    const warns = isSilent ? "NO" : `${Math.round((100 * warned) / REPLICATES)}%`;
    console.log(
      `| ${paper} ${name} | ${variant.method ?? "default"} | ${(100 * rate).toFixed(1)}% | ${failures} | ${warns} |`,
    );
  }
}

function isSlow(call) {
  try {
    call();
    const before = process.cpuUsage();
    call();
    return process.cpuUsage(before).user > 50_000;
  } catch {
    return false;
  }
}
