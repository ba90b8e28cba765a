import fc from "fast-check";
import { expect, test } from "vitest";
import { joinLines } from "../../src/notebook/ipynb.js";
import { fromMarkdown, toMarkdown } from "../../src/notebook/markdown-format.js";

const LESSON = `---
twosample:
  version: 1
  question: Is one group larger?
---

# Title

One paragraph.

Another.


A second cell.

\`\`\`ts tags=["answer"]
const a = 1;


const b = 2;
\`\`\`

\`\`\`ts tags=["check"]
a + b
\`\`\`

<details><summary>Solution</summary>

### Inside


\`\`\`ts
const a = 2;
\`\`\`

</details>

\`\`\`sh
# not a heading
\`\`\`
`;

const sources = (notebook) => notebook.cells.map((cell) => joinLines(cell.source));

test("fences, double blank lines and headings split cells, except inside details and other fences", () => {
  const { cells, metadata } = fromMarkdown(LESSON);
  expect(cells.map((cell) => cell.cell_type)).toEqual(["markdown", "markdown", "code", "code", "markdown"]);
  expect(cells[2].metadata).toEqual({ tags: ["answer"] });
  expect(cells[3].metadata).toEqual({ tags: ["check"], jupyter: { source_hidden: true } });
  expect(metadata.twosample).toEqual({ version: 1, question: "Is one group larger?" });
  expect(metadata.kernelspec.name).toBe("twosample");
  expect(sources(fromMarkdown("text\n## Next\nmore"))).toEqual(["text", "## Next\nmore"]);
});

test("a lesson's text comes back as written, from either kind of line ending", () => {
  expect(toMarkdown(fromMarkdown(LESSON))).toBe(LESSON);
  expect(toMarkdown(fromMarkdown(LESSON.replaceAll("\n", "\r\n")))).toBe(LESSON);
});

test("ids are unique, and adding a cell changes no other", () => {
  const ids = (text) => fromMarkdown(text).cells.map((cell) => cell.id);
  expect(new Set(ids("same\n\n\nsame")).size).toBe(2);
  expect(ids("new\n\n\none\n\n\ntwo").slice(1)).toEqual(ids("one\n\n\ntwo"));
});

test("any cells survive the round trip with their ids and metadata", () => {
  const awkward = ["", " ", "text", "# head", "```", "```ts", "````", "---", "<details>", "</details>"];
  const line = fc.constantFrom(...awkward, "<!-- #region -->", "<!-- #endregion -->", "<!-- #endraw -->");
  const cell = fc.record({
    cell_type: fc.constantFrom("code", "markdown", "raw"),
    source: fc.array(line, { maxLength: 5 }).map((lines) => lines.join("\n")),
    metadata: fc.constantFrom({}, {}, { tags: ["a b"], "odd key": { text: "x=`1` -->" } }),
  });
  const property = fc.property(fc.array(cell, { maxLength: 4 }), fc.boolean(), (drawn, named) => {
    const cells = drawn.map((each, i) => (named ? { ...each, id: `cell-${i}` } : each));
    const back = fromMarkdown(toMarkdown({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 }));
    expect(back.cells.map((each) => ({ ...each, source: joinLines(each.source) }))).toMatchObject(cells);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  ["a\n\n```ts\n1", /```ts on line 3 is never closed/],
  ["---\na: 1\n---\n<details>\n", /<details> on line 4 is never closed/],
  ["```ts tags=[answer]\n```", /line 1 needs key=JSON/],
  ['```ts tags="answer"\n```', /must be a list of strings/],
  ["---\nsummary: a: b\n---\n", /not YAML.*line 2/],
])("%j is refused with its line", (text, message) => {
  expect(() => fromMarkdown(text)).toThrow(message);
});
