// The functions that danfo calls. Naming them lets the bundler drop the rest of mathjs.
export { mean, median, mode, std, variance } from "mathjs";
