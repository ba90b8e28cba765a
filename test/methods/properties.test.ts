// Properties of every procedure, on random draws of its example and with each of its variants.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { procedures, Random, TwosampleError } from "../../src/index.js";
import { expectClose } from "../support/close.js";
import { expectDefined, frozen } from "../support/defined.js";
import { INVARIANCES } from "../support/observations.js";
import { variantsOf, withOptions } from "../support/variants.js";

/** A longer hunt: TWOSAMPLE_RUNS=100 npx vitest run properties */
const numRuns = Number(process.env.TWOSAMPLE_RUNS ?? 3);
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns, endOnFailure: true });
const seeds = fc.noBias(fc.integer({ min: 1, max: 1e9 }));
const fractions = fc.noBias(fc.integer({ min: 0, max: 1000 })).map((k) => k / 1000);

describe.each(procedures.map((procedure) => [procedure.paper, procedure.name, procedure]))(
  "%s %s",
  (_, name, procedure) => {
    const draw = (seed, options) => withOptions(procedure, procedure.example(new Random(seed)), options);

    test("gives a defined answer, twice alike, and leaves its input alone", () =>
      holds(seeds, (seed) => {
        const result = procedure.run(...frozen(draw(seed)));
        expectDefined(result, name);
        expect(procedure.run(...draw(seed))).toEqual(result);
        if (typeof result.pValue === "number") expect(JSON.parse(JSON.stringify(result)).pValue).toBe(result.pValue);
      }));

    for (const invariance of procedure.invariances ?? []) {
      test(`is invariant to ${invariance}`, () =>
        holds(seeds, fractions, (seed, amount) => {
          const { pValue } = procedure.run(...draw(seed));
          // Adding 1e7 rounds each value at about 1e-9.
          const tolerance = { rel: invariance === "shift" ? 1e-5 : 1e-7 };
          for (const args of INVARIANCES[invariance](procedure, draw(seed), amount)) {
            expectClose(procedure.run(...args).pValue, pValue, tolerance, "pValue");
          }
        }));
    }

    const variants = variantsOf(procedure);
    if (variants.length > 0) {
      test("answers with each choice and flag, or says why not", () => {
        for (const [k, options] of variants.entries()) {
          const result = attempt(procedure, frozen(draw(k, options)));
          expectDefined(result, `${name} ${JSON.stringify(options)}`);
        }
      });
    }

    const { confInt, nullValue } = procedure.run(...draw(1));
    if (typeof confInt?.[0] === "number" && typeof nullValue === "number" && "confLevel" in procedure.options) {
      test("has an interval that excludes the null value exactly when it rejects", () =>
        holds(seeds, (seed) => {
          for (const options of [{}, ...variants]) {
            const { pValue, confInt } = attempt(procedure, draw(seed, options)) ?? {};
            if (!confInt || pValue < 0.001 || pValue > (options.alternative ? 0.45 : 0.95)) continue;
            const covers = (alpha) => {
              const result = procedure.run(...draw(seed, { ...options, confLevel: 1 - alpha }));
              return result.confInt[0] <= result.nullValue && result.nullValue <= result.confInt[1];
            };
            expect([covers(0.98 * pValue), covers(1.02 * pValue)], JSON.stringify(options)).toEqual([true, false]);
          }
        }));
    }
  },
);

/** A variant may not suit the example, or need another option beside it. */
function attempt(procedure, args) {
  try {
    return procedure.run(...args);
  } catch (error) {
    if (!(error instanceof TwosampleError) || /is undefined for these data/.test(error.message)) throw error;
  }
}
