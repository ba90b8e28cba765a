export { display, markdown } from "./bundle.js";
export { agree, checkAnswer } from "./checks.js";
export { select, slider, toggle } from "./controls.js";
export { colours } from "./figure/colours.js";
export { plot, type FigureOptions } from "./figure/plot.js";
export { format, linspace, percent, range } from "./numbers.js";
export type { Displayable } from "./output.js";
export { reproduce, type ReproductionRow } from "./reproduce.js";
export { table } from "./table.js";
