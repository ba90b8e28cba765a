import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { plotNetwork } from "../../src/notebook/index.js";
import { toBundle } from "../../src/notebook/bundle.js";

const names = ["a", "<b>", "c", "d"];
const draw = (figure) => parseHTML(toBundle(plotNetwork({ names, ...figure }))["image/svg+xml"]).document;

test("a network has a line for each edge, wider when stronger, and keeps its names as text", () => {
  const svg = draw({
    edges: [
      { from: 0, to: 1, strength: -2 },
      { from: 1, to: 3, strength: 1 },
    ],
  });
  const widths = [...svg.querySelectorAll("path[stroke-width]")].map((path) =>
    Number(path.getAttribute("stroke-width")),
  );
  expect(widths).toHaveLength(2);
  expect(widths[0]).toBeGreaterThan(widths[1]);
  expect([...svg.querySelectorAll("text")].map((text) => text.textContent)).toEqual(names);
});

test("an edge to a node that is not there is refused", () => {
  expect(() => draw({ edges: [{ from: 0, to: 4 }] })).toThrow(/edges\[0\].to must be.*below 4/);
});
