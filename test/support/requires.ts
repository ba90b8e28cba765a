import { describe, test } from "vitest";

/**
 * A suite that needs something the machine may lack, such as Chromium or Jupyter. `found` is whatever locates it, and
 * is passed to `body`. Without it the suite is skipped aloud; with TWOSAMPLE_NO_SKIPS=1, as in CI, it fails instead.
 *
 * @example describeRequiring("Chromium", findChromium(), "the page", (executablePath) => { test(...) });
 */
export function describeRequiring(requirement, found, name, body) {
  if (found) return describe(name, () => body(found));
  const message = `${requirement} was not found on this machine`;
  if (process.env.TWOSAMPLE_NO_SKIPS === "1") {
    return test(name, () => {
      throw new Error(`${message}, and TWOSAMPLE_NO_SKIPS=1 forbids skipping.`);
    });
  }
  process.stderr.write(`SKIPPED: ${name}: ${message}.\n`);
  return test.skip(`${name} (${message})`, () => {});
}
