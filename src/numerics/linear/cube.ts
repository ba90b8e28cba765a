import type { Dense } from "../dense.js";
import { allocate } from "./checks.js";
import { packedInnerProducts, type Packable } from "./packed-product.js";

/**
 * tr A³ for symmetric A. With L its entries below the diagonal, L·Lᵀ visits each triple of different indices once, in
 * a third of the work of A·Aᵀ.
 */
export function traceOfCube(a: Dense): number {
  const { rows: n, data } = a;
  const products = allocate(n, n, "The square of the matrix");
  const lower = strictlyLower(a);
  packedInnerProducts(lower, lower, products);
  let total = 0;
  for (let i = 0; i < n; i++) {
    const own = data[i * n + i];
    let others = 0;
    for (let j = 0, at = i * n; j < i; j++, at++) {
      others += data[at] * (2 * products.data[at] + data[at] * (own + data[j * n + j]));
    }
    total += own * own * own + 3 * others;
  }
  return total;
}

function strictlyLower({ rows: n, data }: Dense): Packable {
  return {
    count: n,
    depth: n,
    isLower: true,
    packPanel(first, from, to, heap, at) {
      heap.fill(0, at, at + 4 * (to - from));
      for (let i = first; i < Math.min(n, first + 4); i++) {
        const end = i * n + Math.min(i, to);
        for (let source = i * n + from, k = at + i - first; source < end; k += 4) heap[k] = data[source++];
      }
    },
  };
}
