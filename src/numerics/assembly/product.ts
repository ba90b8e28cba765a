import { addProduct } from "./vector";

/**
 * Adds A·Bᵀ to `out`, a row-major matrix of 4·`leftPanels` by 4·`rightPanels`. A panel is four rows of length `depth`,
 * interleaved. With `lowerOnly`, the blocks above the diagonal are skipped. In panel j of B only the first `reach` +
 * 4j entries of a row can be other than 0.
 */
export function multiplyPanels(
  left: usize,
  leftPanels: i32,
  right: usize,
  rightPanels: i32,
  depth: i32,
  out: usize,
  lowerOnly: bool,
  reach: i32,
): void {
  const panelBytes = (depth as usize) << 5;
  const rowBytes = (rightPanels as usize) << 5;
  for (let i = 0; i < leftPanels; i++) {
    const count = lowerOnly ? i + 1 : rightPanels;
    for (let j = 0; j < count; j++) {
      const length = min(depth, reach + 4 * j);
      if (length <= 0) continue;
      const block = out + rowBytes * 4 * i + 32 * j;
      multiplyBlock(left + panelBytes * i, right + panelBytes * j, (length as usize) << 5, block, rowBytes);
    }
  }
}

/** One 4 × 4 block, whose sixteen sums stay in eight registers. */
function multiplyBlock(a: usize, b: usize, bytes: usize, out: usize, rowBytes: usize): void {
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const end = a + bytes;
  do {
    const low = v128.load(b);
    const high = v128.load(b, 16);
    let entry = v128.load64_splat(a);
    low0 = addProduct(low0, entry, low);
    high0 = addProduct(high0, entry, high);
    entry = v128.load64_splat(a, 8);
    low1 = addProduct(low1, entry, low);
    high1 = addProduct(high1, entry, high);
    entry = v128.load64_splat(a, 16);
    low2 = addProduct(low2, entry, low);
    high2 = addProduct(high2, entry, high);
    entry = v128.load64_splat(a, 24);
    low3 = addProduct(low3, entry, low);
    high3 = addProduct(high3, entry, high);
    a += 32;
    b += 32;
  } while (a < end);
  addToRow(out, low0, high0);
  addToRow(out + rowBytes, low1, high1);
  addToRow(out + 2 * rowBytes, low2, high2);
  addToRow(out + 3 * rowBytes, low3, high3);
}

function addToRow(row: usize, low: v128, high: v128): void {
  v128.store(row, f64x2.add(v128.load(row), low));
  v128.store(row, f64x2.add(v128.load(row, 16), high), 16);
}
