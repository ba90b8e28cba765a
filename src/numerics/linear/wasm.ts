import { TwosampleError } from "../error.js";
import { WASM_BASE64 } from "./wasm.generated.js";

/** The exports of ../assembly/index.ts. Arrays are passed as byte addresses, and flags as 0 or 1. */
export interface Kernels {
  memory: WebAssembly.Memory;
  multiplyPanels(
    left: number,
    leftPanels: number,
    right: number,
    rightPanels: number,
    depth: number,
    out: number,
    lowerOnly: number,
  ): void;
  tridiagonalize(a: number, n: number, diagonal: number, offDiagonal: number, work: number): void;
  accumulateReflections(a: number, n: number): void;
  diagonalize(
    diagonal: number,
    offDiagonal: number,
    n: number,
    work: number,
    vectors: number,
    withVectors: number,
  ): number;
  sweepGraph(
    observed: number,
    fitted: number,
    slopes: number,
    scales: number,
    work: number,
    k: number,
    lambda: number,
    tolerance: number,
  ): number;
}

/** The kernels and all of their memory. It is scratch space: a call copies its input in and its answer out. */
export interface Workspace {
  kernels: Kernels;
  heap: Float64Array;
}

export const BYTES_PER_DOUBLE = 8;
const DOUBLES_PER_PAGE = 8192;
/** WebAssembly memory never shrinks, so a call that needs over 32 MiB gets its own, which is then collected. */
const MAX_KEPT_DOUBLES = 4_194_304;

let compiled: WebAssembly.Module | undefined;
let kept: Workspace | undefined;

/** A workspace of at least this many doubles, with arbitrary contents, valid until the next call. */
export function workspace(doubles: number): Workspace {
  if (kept && kept.heap.length >= doubles) return kept;
  if (doubles > MAX_KEPT_DOUBLES) return grown(instantiate(), doubles);
  kept = grown(kept?.kernels ?? instantiate(), doubles);
  return kept;
}

function instantiate(): Kernels {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(WASM_BASE64), (byte) => byte.charCodeAt(0)));
    return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
  } catch (cause) {
    throw new TwosampleError(
      "The matrix kernels could not start. They need WebAssembly with SIMD: use a current browser or Node, " +
        "and allow 'wasm-unsafe-eval' if the page has a content security policy.",
      { cause },
    );
  }
}

function grown(kernels: Kernels, doubles: number): Workspace {
  const { memory } = kernels;
  const missing = doubles - memory.buffer.byteLength / BYTES_PER_DOUBLE;
  try {
    if (missing > 0) memory.grow(Math.ceil(missing / DOUBLES_PER_PAGE));
  } catch (cause) {
    const megabytes = Math.ceil((doubles * BYTES_PER_DOUBLE) / 1e6);
    throw new TwosampleError(`This matrix needs ${megabytes} MB, which is not free. Use a smaller one.`, { cause });
  }
  return { kernels, heap: new Float64Array(memory.buffer) };
}
