export { sweepGraph } from "../graphical-lasso";
export { multiplyPanels } from "../product";
