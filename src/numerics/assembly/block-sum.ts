import { get } from "./vector";

/**
 * The sum of a symmetric matrix over the rows and columns named by `count` different 32-bit `members`. `triangle` holds
 * its n rows up to the diagonal, end to end. `work` holds n + 1 doubles.
 */
export function blockSum(triangle: usize, n: i32, members: usize, count: i32, work: usize): f64 {
  const offsets = sortMembers(members, count, n, work);
  const end = offsets + ((count as usize) << 2);
  let pairs: f64 = 0;
  let diagonal: f64 = 0;
  let at = offsets;
  for (; (end - at) & 15; at += 4) {
    const row = rowOf(triangle, at);
    for (let other = offsets; other < at; other += 4) pairs += entry(row, other);
  }
  // Four rows at a time share the look-up of each column, and their sums do not wait for one another.
  for (; at < end; at += 16) {
    const a = rowOf(triangle, at);
    const b = rowOf(triangle, at + 4);
    const c = rowOf(triangle, at + 8);
    const d = rowOf(triangle, at + 12);
    let upper = entry(b, at) + entry(c, at) + entry(c, at + 4);
    let lower = entry(d, at) + entry(d, at + 4) + entry(d, at + 8);
    for (let other = offsets; other < at; other += 4) {
      const column = load<u32>(other) as usize;
      upper += get(a + column, 0) + get(b + column, 0);
      lower += get(c + column, 0) + get(d + column, 0);
    }
    pairs += upper + lower;
  }
  for (at = offsets; at < end; at += 4) diagonal += entry(rowOf(triangle, at), at);
  return diagonal + 2 * pairs;
}

/** Lists the members in increasing order, each as its byte offset within a row, and returns where. */
function sortMembers(members: usize, count: i32, n: i32, work: usize): usize {
  const steps = work + ((n as usize) << 2) + 4;
  for (let i = 0; i < n; i += 4) store<u32>(steps + i, 0);
  for (let i = 0; i < count; i++) store<u8>(steps + load<u32>(members + (i << 2)), 4);
  // Every row is written, and the next overwrites it unless it is a member: there is no branch to mispredict.
  for (let i = 0, at = work; i < n; at += load<u8>(steps + i++)) store<u32>(at, i << 3);
  return work;
}

function rowOf(triangle: usize, offsetAt: usize): usize {
  const i = (load<u32>(offsetAt) >> 3) as usize;
  return triangle + ((i * (i + 1)) << 2);
}

function entry(row: usize, offsetAt: usize): f64 {
  return load<f64>(row + load<u32>(offsetAt));
}
