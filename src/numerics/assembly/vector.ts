export function get(vector: usize, i: i32): f64 {
  return load<f64>(vector + ((i as usize) << 3));
}

export function set(vector: usize, i: i32, value: f64): void {
  store<f64>(vector + ((i as usize) << 3), value);
}

/** The address of row `i` of a row-major matrix with `n` columns. */
export function rowAt(matrix: usize, n: i32, i: i32): usize {
  return matrix + (((i * n) as usize) << 3);
}

/** sum + a·b. Not fused, so that every machine rounds alike. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function dot(x: usize, y: usize, length: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  const end = x + (((length & ~3) as usize) << 3);
  for (; x < end; x += 32, y += 32) {
    low = addProduct(low, v128.load(x), v128.load(y));
    high = addProduct(high, v128.load(x, 16), v128.load(y, 16));
  }
  let sum = sumLanes(f64x2.add(low, high));
  for (let i = 0; i < (length & 3); i++) sum += get(x, i) * get(y, i);
  return sum;
}

/** y += factor·x. */
export function addScaled(y: usize, factor: f64, x: usize, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = x + (((length & ~3) as usize) << 3);
  for (; x < end; x += 32, y += 32) {
    v128.store(y, addProduct(v128.load(y), factors, v128.load(x)));
    v128.store(y, addProduct(v128.load(y, 16), factors, v128.load(x, 16)), 16);
  }
  for (let i = 0; i < (length & 3); i++) set(y, i, get(y, i) + factor * get(x, i));
}
