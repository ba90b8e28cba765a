// Each lesson runs in the page with the outputs that tslab stored, and its controls redraw its figures.
// With TWOSAMPLE_SWEEP=1 every control is taken to each of its extremes, which is slower.
import { expect, test } from "vitest";
import { procedures } from "../../src/index.js";
import { describeInChromium, openLive } from "../support/chromium.js";
import { expectSameOutputs, lessons } from "./support.js";

const isSweep = process.env.TWOSAMPLE_SWEEP === "1";

function otherValues({ kind, min, max, step, options, value }) {
  if (kind === "toggle") return [!value];
  const last = Number((min + Math.floor((max - min) / step + 1e-9) * step).toPrecision(12));
  return (kind === "select" ? options : [min, last]).filter((other) => other !== value);
}

const figuresOf = (cells) => cells.flatMap(({ bundles }) => bundles.map((bundle) => bundle["image/svg+xml"])).join("");
const errorsOf = (cells) => cells.flatMap(({ error }) => error ?? []);

describeInChromium("lessons in the page", (browser) => {
  test.each(lessons)("%s", { timeout: 600_000 }, async (name, stored, path) => {
    const live = await openLive(browser(), path);
    try {
      let cells = await live.cells();
      expect(errorsOf(cells)).toEqual([]);
      cells.forEach(({ outputs }, i) =>
        expectSameOutputs(outputs ?? [], stored.cells[i].outputs ?? [], `cell ${i + 1}`),
      );

      const wanted = procedures.some(({ notebook }) => notebook === name) ? 2 : 1;
      const redrawing = new Set();
      for (const control of await live.controls()) {
        if (/replications/i.test(control.label) || (!isSweep && redrawing.size >= wanted)) continue;
        for (const value of otherValues(control).slice(0, isSweep ? undefined : 1)) {
          const before = figuresOf(cells);
          await live.moveControl(control.label, value);
          cells = await live.cells();
          expect(errorsOf(cells), `${control.label} = ${value}`).toEqual([]);
          if (figuresOf(cells) !== before) redrawing.add(control.label);
        }
      }
      expect(redrawing.size, "controls that change a figure").toBeGreaterThanOrEqual(wanted);
    } finally {
      await live.close();
    }
  });
});
