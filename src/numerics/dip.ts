/**
 * Makes a function that gives the dip of Hartigan and Hartigan (1985) for up to `capacity` values in increasing order:
 * the largest gap between their distribution function and the nearest unimodal one. It reuses its memory.
 */
export function dipFinder(capacity: number): (sorted: Float64Array) => number {
  const [points, below, upTo, floor, ceiling] = Array.from({ length: 5 }, () => new Float64Array(capacity));
  const [floorCorners, ceilingCorners] = [new Int32Array(capacity), new Int32Array(capacity)];

  return (sorted) => {
    let last = -1;
    for (let i = 0; i < sorted.length; i++) {
      if (i === 0 || sorted[i] > sorted[i - 1]) {
        points[++last] = sorted[i];
        below[last] = i;
      }
      upTo[last] = i + 1;
    }
    // The stretch that holds the mode shrinks until the hulls within it are closer than the misfit outside it.
    let misfit = 1;
    for (let low = 0, high = last; low < high;) {
      const floors = hull(points, below, low, high, 1, floorCorners, floor);
      const ceilings = hull(points, upTo, low, high, -1, ceilingCorners, ceiling);
      const onFloor = widestCorner(floorCorners, floors, floor, ceiling);
      const onCeiling = widestCorner(ceilingCorners, ceilings, floor, ceiling);
      const widest = ceiling[onFloor] - floor[onFloor] > ceiling[onCeiling] - floor[onCeiling] ? onFloor : onCeiling;
      if (ceiling[widest] - floor[widest] <= misfit) break;

      let [from, to] = [floors - 1, 0];
      while (floorCorners[from] > widest) from--;
      while (ceilingCorners[to] < widest) to++;
      [from, to] = [floorCorners[from], ceilingCorners[to]];
      if (from === low && to === high) break;
      for (; low < from; low++) misfit = Math.max(misfit, upTo[low] - floor[low]);
      for (; high > to; high--) misfit = Math.max(misfit, ceiling[high] - below[high]);
    }
    return misfit / (2 * sorted.length);
  };
}

/** Fills in the corners and the heights of the lower (`side` 1) or upper (−1) hull, and counts its corners. */
function hull(
  x: Float64Array,
  y: Float64Array,
  low: number,
  high: number,
  side: number,
  corners: Int32Array,
  heights: Float64Array,
): number {
  let count = 0;
  for (let k = low; k <= high; k++) {
    for (; count >= 2; count--) {
      const a = corners[count - 2];
      const b = corners[count - 1];
      if (side * ((y[k] - y[b]) * (x[b] - x[a]) - (y[b] - y[a]) * (x[k] - x[b])) > 0) break;
    }
    corners[count++] = k;
  }
  for (let c = 1; c < count; c++) {
    const a = corners[c - 1];
    const b = corners[c];
    const slope = (y[b] - y[a]) / (x[b] - x[a]);
    heights[a] = y[a];
    for (let k = a + 1; k < b; k++) heights[k] = y[a] + slope * (x[k] - x[a]);
  }
  heights[high] = y[high];
  return count;
}

function widestCorner(corners: Int32Array, count: number, floor: Float64Array, ceiling: Float64Array): number {
  let widest = corners[0];
  for (let c = 1; c < count; c++) {
    const k = corners[c];
    if (ceiling[k] - floor[k] > ceiling[widest] - floor[widest]) widest = k;
  }
  return widest;
}
