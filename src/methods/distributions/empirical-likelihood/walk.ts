/**
 * A statistic that depends only on the order of the projected rows can be carried from one direction to the next by
 * swapping neighbours. A leg is such a sequence of orders. Rows that tie all along it are one point.
 */
export interface Leg {
  /** The point of each pooled row. */
  pointOf: Int32Array;
  /** The points in their first order. */
  order: Int32Array;
  /** Each swap exchanges this place with the next. */
  swaps: Int32Array;
  /** The numbers of swaps after which the order is that of some direction. The first is 0. */
  stops: Int32Array;
  direction(stop: number): number[];
}

/** The points in their present order: how much of x and of y each place holds, and how much lies below it. */
export interface Line {
  xs: Float64Array;
  ys: Float64Array;
  xBelow: Float64Array;
  yBelow: Float64Array;
}

export interface Score {
  reset(line: Line): void;
  /** Told after `place` and the next have been exchanged. */
  swapped(line: Line, place: number): void;
  value(): number;
}

export interface Maximum {
  value: number;
  direction(): number[];
}

/** The largest score at any stop of any leg, when pooled row i holds `inX[i]` of x and `inY[i]` of y. */
export function maximise(legs: Iterable<Leg>, inX: ArrayLike<number>, inY: ArrayLike<number>, score: Score): Maximum {
  let best: Maximum = { value: -Infinity, direction: () => [] };
  const storage = new Float64Array(4 * inX.length);
  const placeOf = new Int32Array(inX.length);
  let line = lineIn(storage, inX.length);
  for (const leg of legs) {
    const { pointOf, order, swaps, stops } = leg;
    if (line.xs.length !== order.length) line = lineIn(storage, order.length);
    const { xs, ys, xBelow, yBelow } = line;
    storage.fill(0);
    for (let place = 0; place < order.length; place++) placeOf[order[place]] = place;
    for (let i = 0; i < pointOf.length; i++) {
      xs[placeOf[pointOf[i]]] += inX[i];
      ys[placeOf[pointOf[i]]] += inY[i];
    }
    for (let place = 1; place < order.length; place++) {
      xBelow[place] = xBelow[place - 1] + xs[place - 1];
      yBelow[place] = yBelow[place - 1] + ys[place - 1];
    }
    score.reset(line);

    let largest = score.value();
    let where = 0;
    for (let stop = 1; stop < stops.length; stop++) {
      let hasChanged = false;
      for (let k = stops[stop - 1]; k < stops[stop]; k++) {
        if (!exchange(line, swaps[k])) continue;
        score.swapped(line, swaps[k]);
        hasChanged = true;
      }
      const value = hasChanged ? score.value() : -Infinity;
      if (value <= largest) continue;
      largest = value;
      where = stop;
    }
    if (largest > best.value) best = { value: largest, direction: () => leg.direction(where) };
  }
  return best;
}

function lineIn(storage: Float64Array, length: number): Line {
  const [xs, ys, xBelow, yBelow] = [0, 1, 2, 3].map((k) => storage.subarray(k * length, (k + 1) * length));
  return { xs, ys, xBelow, yBelow };
}

/** Returns whether that made a difference, which it does not for two rows of one sample. */
function exchange({ xs, ys, xBelow, yBelow }: Line, place: number): boolean {
  const x = xs[place + 1];
  const y = ys[place + 1];
  if (x === xs[place] && y === ys[place]) return false;
  xs[place + 1] = xs[place];
  ys[place + 1] = ys[place];
  xs[place] = x;
  ys[place] = y;
  xBelow[place + 1] = xBelow[place] + x;
  yBelow[place + 1] = yBelow[place] + y;
  return true;
}
