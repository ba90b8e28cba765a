export { beta } from "./beta.js";
export { binomial } from "./binomial.js";
export { chiSquared } from "./chi-squared.js";
export type { Distribution } from "./distribution.js";
export { fisherF } from "./fisher-f.js";
export { gamma } from "./gamma.js";
export { normal } from "./normal.js";
export { poisson } from "./poisson.js";
export { studentT } from "./student-t.js";
