const FACES = [
  ...['1em "Source Serif"', 'italic 1em "Source Serif"', "1em Inter", '1em "Spline Sans Mono"'],
  ...["1em KaTeX_Main", "italic 1em KaTeX_Math", ...[1, 2, 3, 4].map((size) => `1em KaTeX_Size${size}`)],
];
const LONGEST_WAIT_MS = 300;

/** A font that arrives late has the whole notebook laid out again, so the usual ones are worth a short wait. */
export function loadUsualFonts(): Promise<unknown> {
  const loading = Promise.allSettled(FACES.map((face) => document.fonts.load(face, "xφ")));
  return Promise.race([loading, new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS))]);
}
