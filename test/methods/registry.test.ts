// How every procedure treats bad input. The registry drives it, so that none is missed.
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { expectDefined } from "../support/defined.js";
import { awkwardForms } from "../support/observations.js";

const { procedures, Random, TwosampleError } = library;

test("every procedure is exported under its name, once, and every exported test is a procedure", () => {
  const names = procedures.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  for (const { name, run } of procedures) expect(library[name], name).toBe(run);
  expect(Object.keys(library).filter((name) => name.endsWith("Test") && !names.includes(name))).toEqual([]);
});

describe.each(procedures.map((procedure) => [procedure.paper, procedure.name, procedure]))(
  "%s %s",
  (_, name, procedure) => {
    const example = () => procedure.example(new Random(1));
    const positional = Object.keys(procedure.arguments).length;

    if (Object.keys(procedure.options).length > 0) {
      test("refuses an unknown option and lists the known ones", () => {
        const args = example();
        args[positional] = { ...args[positional], colour: "red" };
        expect(() => procedure.run(...args)).toThrow(new RegExp(`"colour".*${Object.keys(procedure.options)[0]}`));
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
