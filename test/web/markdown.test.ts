import { expect, test } from "vitest";
import { markdownToHtml, renderMarkdown } from "../../src/web/render/markdown.js";

const marked = (source) => markdownToHtml(source, ({ tex, isDisplay }) => (isDisplay ? `[[${tex}]]` : `[${tex}]`));

test.each([
  ["$a_1 * b_2 * c$", "<p>[a_1 * b_2 * c]</p>"],
  ["$$\na\n- b\n$$", "<p>[[\na\n- b\n]]</p>"],
  ["> $$\n> a\n> $$", "<p>[[\n a\n ]]</p>"],
  ["| h |\n|---|\n| $|x|$ |", "<td>[|x|]</td>"],
  ["$X<Y$ and $Y>Z$", "<p>[X<Y] and [Y>Z]</p>"],
  ["costs $5 or $6", "<p>costs $5 or $6</p>"],
  ["\\$a\\$", "<p>$a$</p>"],
  ["`${a}` and `${b}`", "<code>${a}</code> and <code>${b}</code>"],
  ["```\n$a$\n\n$$b\n```\n\n$c$", "<code>$a$\n\n$$b\n</code></pre>\n<p>[c]</p>"],
  ["    $a<b$", "<code>$a&lt;b$\n</code>"],
  ["option (c)", "option (c)"],
])("%j is read as Jupyter reads it", (source, html) => {
  expect(marked(source)).toContain(html);
});

test("a formula that fails is reported and shown as its source, and the others are typeset", () => {
  const { html, errors } = renderMarkdown("$\\frac{1}{2}$ and $\\nosuch<b>$");
  expect(errors).toEqual([{ tex: "\\nosuch<b>", message: expect.stringContaining("Undefined control sequence") }]);
  expect(html).toContain("<mfrac>");
  expect(html).not.toContain("<b>");
});
