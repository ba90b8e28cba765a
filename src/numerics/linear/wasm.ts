// The kernels of ../assembly allocate nothing: every `usize` is the byte address of values that the caller has laid out.
import { TwosampleError } from "../error.js";

/** A module's kernels and all of their memory. It is scratch space: a call copies its input in and its answer out. */
export interface Workspace<Kernels> {
  kernels: Kernels;
  heap: Float64Array;
  /** The same memory. */
  integers: Int32Array;
  /** Whoever last asked for it, if they said. */
  owner?: object;
}

/** A workspace of at least this many doubles, with arbitrary contents, valid until the next call. */
export type Workspaces<Kernels> = (doubles: number, owner?: object) => Workspace<Kernels>;

export const BYTES_PER_DOUBLE = 8;
const DOUBLES_PER_PAGE = 8192;
/**
 * 32 MiB, which costs nothing until it is touched. A call that needs more gets its own memory, which is then collected.
 * No memory grows: that detaches its buffer, and from then on V8 checks for detachment at every access to any typed
 * array, which slows all the library's loops.
 */
const KEPT_DOUBLES = 4_194_304;

/** The module is compiled on first use. */
export function workspacesOf<Kernels>(base64: string): Workspaces<Kernels> {
  let compiled: WebAssembly.Module | undefined;
  let kept: Workspace<Kernels> | undefined;
  return (doubles, owner) => {
    compiled ??= compile(base64);
    const workspace =
      doubles > KEPT_DOUBLES
        ? instantiate<Kernels>(compiled, doubles)
        : (kept ??= instantiate<Kernels>(compiled, KEPT_DOUBLES));
    workspace.owner = owner;
    return workspace;
  };
}

/** For data that many calls share: `load` copies them in at first, and again only if something has displaced them. */
export function resident<Kernels>(
  workspaces: Workspaces<Kernels>,
  doubles: number,
  load: (workspace: Workspace<Kernels>) => void,
): () => Workspace<Kernels> {
  const owner = {};
  let workspace: Workspace<Kernels> | undefined;
  return () => {
    if (workspace?.owner !== owner) {
      workspace = workspaces(doubles, owner);
      load(workspace);
    }
    return workspace;
  };
}

function compile(base64: string): WebAssembly.Module {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  } catch (cause) {
    throw new TwosampleError(
      "The matrix kernels could not start. They need WebAssembly with SIMD: use a current browser or Node, " +
        "and allow 'wasm-unsafe-eval' if the page has a content security policy.",
      { cause },
    );
  }
}

function instantiate<Kernels>(compiled: WebAssembly.Module, doubles: number): Workspace<Kernels> {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(doubles / DOUBLES_PER_PAGE) });
    const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels;
    return { kernels, heap: new Float64Array(memory.buffer), integers: new Int32Array(memory.buffer) };
  } catch (cause) {
    const megabytes = Math.ceil((doubles * BYTES_PER_DOUBLE) / 1e6);
    throw new TwosampleError(`This matrix needs ${megabytes} MB, which is not free. Use a smaller one.`, { cause });
  }
}
