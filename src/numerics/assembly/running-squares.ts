import { addProduct, sumLanes } from "./vector";

/**
 * For one strip of `width` ≤ 8 columns, takes its n rows in the given 32-bit `order`, and adds the squared length of
 * their running total to successive entries of `out`. It reads, and ignores, up to seven doubles past the strip's end.
 * The 64 bytes before `masks` have every bit set, and the 64 from there on have none.
 */
export function addRunningSquares(strip: usize, width: i32, order: usize, n: i32, out: usize, masks: usize): void {
  const rowBytes = (width as usize) << 3;
  // V8 would move the making of a mask into the loop, but leaves a load where it is.
  const keep0 = v128.load(masks - rowBytes);
  const keep1 = v128.load(masks - rowBytes, 16);
  const keep2 = v128.load(masks - rowBytes, 32);
  const keep3 = v128.load(masks - rowBytes, 48);
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (const end = order + ((n as usize) << 2); order < end; order += 4, out += 8) {
    const row = strip + (load<u32>(order) as usize) * rowBytes;
    a = f64x2.add(a, v128.and(keep0, v128.load(row)));
    b = f64x2.add(b, v128.and(keep1, v128.load(row, 16)));
    c = f64x2.add(c, v128.and(keep2, v128.load(row, 32)));
    d = f64x2.add(d, v128.and(keep3, v128.load(row, 48)));
    const squares = f64x2.add(addProduct(f64x2.mul(a, a), b, b), addProduct(f64x2.mul(c, c), d, d));
    store<f64>(out, load<f64>(out) + sumLanes(squares));
  }
}
