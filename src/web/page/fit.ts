const SMALLEST_SCALE = 0.72;

/** Shrinks wide formulas and tables to the column. What is still too wide scrolls, by keyboard too. */
export function fitWideContent(root: HTMLElement): void {
  const shrinkable = [...root.querySelectorAll<HTMLElement>(".katex-display, .table-frame")];
  const inline = [...root.querySelectorAll<HTMLElement>(".formula:not(.display):not(table *)")];
  const scrollers = [...shrinkable, ...inline, ...root.querySelectorAll<HTMLElement>(".output")];
  // Reads and writes come in separate passes, so that the page is laid out a few times and not once per element.
  for (const box of shrinkable) box.style.removeProperty("--fit");
  for (const formula of inline) formula.classList.remove("too-wide");
  const scales = shrinkable.map((box) => (overflows(box) ? box.clientWidth / box.scrollWidth - 0.02 : 1));
  const tooWide = inline.filter((formula) => formula.offsetWidth > root.clientWidth);
  shrinkable.forEach(
    (box, i) => scales[i] < 1 && box.style.setProperty("--fit", `${Math.max(scales[i], SMALLEST_SCALE)}`),
  );
  for (const formula of tooWide) formula.classList.add("too-wide");
  const scrolls = scrollers.map(
    (box) => overflows(box) || (box.matches(".output") && box.scrollHeight > box.clientHeight + 1),
  );
  scrollers.forEach((box, i) => (scrolls[i] ? box.setAttribute("tabindex", "0") : box.removeAttribute("tabindex")));
}

/** Fits now, and again whenever the fonts arrive, the width changes or a fold opens. */
export function keepFitted(root: HTMLElement): void {
  let width = 0;
  const fit = (): void => void requestAnimationFrame(() => fitWideContent(root));
  new ResizeObserver(() => {
    if (width !== root.clientWidth) fit();
    width = root.clientWidth;
  }).observe(root);
  document.fonts.addEventListener("loadingdone", fit);
  root.addEventListener("toggle", fit, { capture: true });
}

function overflows(box: HTMLElement): boolean {
  return box.clientWidth > 0 && box.scrollWidth > box.clientWidth;
}
