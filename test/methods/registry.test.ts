// What must hold for every procedure. The registry drives it, so that none is missed.
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { expectClose } from "../support/close.js";
import { awkwardForms, INVARIANCES } from "../support/observations.js";

const { procedures, Random, TwosampleError } = library;

function expectDefined(value, where) {
  if (typeof value === "number" && Number.isNaN(value)) expect.fail(`${where} is NaN`);
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value)) expectDefined(inner, `${where}.${key}`);
  if (typeof value.pValue === "number") expect(value.pValue >= 0 && value.pValue <= 1, `${where}.pValue`).toBe(true);
  if (typeof value.confInt?.[0] === "number")
    expect(value.confInt[0] <= value.confInt[1], `${where}.confInt`).toBe(true);
}

function frozen(value) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

test("every procedure is exported under its name, once, and every exported test is a procedure", () => {
  const names = procedures.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  for (const { name, run } of procedures) expect(library[name], name).toBe(run);
  expect(Object.keys(library).filter((name) => name.endsWith("Test") && !names.includes(name))).toEqual([]);
});

describe.each(procedures.map((procedure) => [procedure.paper, procedure.name, procedure]))(
  "%s %s",
  (_, name, procedure) => {
    const example = (seed = 1) => procedure.example(new Random(seed));
    const positional = Object.keys(procedure.arguments).length;

    test("gives a defined answer, twice alike, and leaves its input alone", () => {
      const result = procedure.run(...frozen(example()));
      expectDefined(result, name);
      expect(procedure.run(...example())).toEqual(result);
      if (typeof result.pValue === "number") expect(JSON.parse(JSON.stringify(result)).pValue).toBe(result.pValue);
    });

    if (Object.keys(procedure.options).length > 0) {
      test("refuses an unknown option and lists the known ones", () => {
        const args = example();
        args[positional] = { ...args[positional], colour: "red" };
        expect(() => procedure.run(...args)).toThrow(new RegExp(`"colour".*${Object.keys(procedure.options)[0]}`));
      });
    }

    for (const invariance of procedure.invariances ?? []) {
      test(`is invariant to ${invariance}`, () => {
        for (const seed of [1, 2]) {
          const { pValue } = procedure.run(...example(seed));
          // Adding 1e7 rounds each value at about 1e-9.
          const tolerance = { rel: invariance === "shift" ? 1e-5 : 1e-7 };
          for (const args of INVARIANCES[invariance](procedure, example(seed))) {
            expectClose(procedure.run(...args).pValue, pValue, tolerance, "pValue");
          }
        }
      });
    }

    test("answers awkward input or refuses it with a cause", () => {
      const forms =
        procedure.layout === "none"
          ? [NaN, "high", []].map((bad) => ({ name: String(bad), args: [bad, ...example().slice(1)], refused: true }))
          : awkwardForms(procedure, example());
      for (const { name: form, args, refused } of forms) {
        let result;
        try {
          result = procedure.run(...args);
        } catch (error) {
          expect.soft(error, `${form}: ${error.stack}`).toBeInstanceOf(TwosampleError);
          // These are last guards, which cannot know the cause.
          expect.soft(error.message, form).not.toMatch(/is undefined for these data|search for a root|No root lies/);
          continue;
        }
        expect.soft(refused, `${form} is refused`).toBeFalsy();
        if (!refused) expectDefined(result, `${form}: ${name}`);
      }
    });
  },
);
