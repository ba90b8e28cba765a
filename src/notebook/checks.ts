import { describeValue, formatNumber } from "../inference/format.js";
import { TwosampleError } from "../numerics/error.js";
import { ANSWER_MIME, currentHost, type AnswerVerdict } from "./host.js";
import { escapeHtml } from "./html.js";
import { readPrinted } from "./printed.js";
import { gridBundle } from "./table.js";

/**
 * Shows values computed by hand beside the library's, and throws unless they agree to a relative `tolerance`.
 *
 * @example agree({ estimate: [18 / 20, result.estimate] })
 */
export function agree(
  pairs: Record<string, readonly [byHand: number, library: number]>,
  { tolerance = 1e-8 }: { tolerance?: number } = {},
): void {
  const host = currentHost();
  const rows = Object.entries(pairs).map(([label, [byHand, library]]) => {
    const gap = Math.abs(byHand - library);
    const agrees = byHand === library || (Number.isFinite(gap) && gap <= tolerance * Math.abs(library));
    return { label, byHand, library, agrees };
  });
  const cells = rows.map((row) => [row.label, row.byHand, row.library, row.agrees ? "✓ equal" : "✗ not equal"]);
  host.display(gridBundle(["Quantity", "By hand", "Library", "Check"], cells, { digits: 6 }));

  const wrong = rows.find((row) => !row.agrees);
  if (wrong === undefined || host.isAltered?.()) return;
  throw new TwosampleError(`${wrong.label} is ${wrong.byHand} by hand, but ${wrong.library} in the library.`);
}

/**
 * Says whether the answer to an exercise is right: whether it rounds to `expected`, or lies within `within` of a value
 * that does. It never throws over an answer.
 *
 * @example checkAnswer(answer1, "0.893")
 */
export function checkAnswer(answer: unknown, expected: string, { within = 0 }: { within?: number } = {}): void {
  const printed = readPrinted(expected);
  const [verdict, text] = judgeAnswer(answer, (value) => printed.matches(value, within));
  currentHost().display({
    "text/plain": text,
    "text/html": `<p class="twosample-answer" data-verdict="${verdict}">${escapeHtml(text)}</p>`,
    [ANSWER_MIME]: { version: 1, verdict } satisfies AnswerVerdict,
  });
}

function judgeAnswer(answer: unknown, isRight: (value: number) => boolean): [AnswerVerdict["verdict"], string] {
  if (answer === undefined) return ["unanswered", "Put your answer in the cell above, and it will be checked here."];
  if (typeof answer !== "number") return ["wrong", `The answer should be one number, but is ${describeValue(answer)}.`];
  const shown = formatNumber(answer);
  return isRight(answer) ? ["right", `✓ ${shown} is right.`] : ["wrong", `✗ ${shown} is not it. Try again.`];
}
