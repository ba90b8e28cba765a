// AssemblyScript, compiled to WebAssembly by scripts/build/kernels.ts. The kernels allocate nothing: every `usize`
// is the byte address of doubles that the caller has laid out (see ../linear/wasm.ts).
export { multiplyPanels } from "./product";
export { accumulateReflections, tridiagonalize } from "./tridiagonal";
export { diagonalize } from "./ql";
export { sweepGraph } from "./graphical-lasso";
