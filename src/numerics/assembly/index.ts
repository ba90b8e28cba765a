// AssemblyScript, compiled to WebAssembly by scripts/build/kernels.ts. The kernels allocate nothing: every `usize`
// is the byte address of doubles that the caller has laid out (see ../linear/wasm.ts).
export { multiplyPanels } from "./product";
export { accumulateReflections, tridiagonalize } from "./tridiagonal";
export { diagonalize } from "./ql";
export { sweepGraph } from "./graphical-lasso";

// Start with enough for any product; it costs nothing until it is touched. Growing a memory detaches its buffer, and
// from then on V8 checks for detachment at every access to any typed array, which slows all the library's loops.
memory.data(8 << 20);
