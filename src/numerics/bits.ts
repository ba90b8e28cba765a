/** The state of a xoshiro128** generator (Blackman and Vigna, 2021): four 32-bit words, period 2^128 - 1. */
export type BitState = Int32Array;

export const TWO_32 = 4294967296;
const MULTIPLY_LIMIT = 0x200000;
/** Kept between calls, so that a resample of up to this size allocates nothing. */
const KEPT_DRAWS = 65_536;
let kept: Int32Array | undefined;

/**
 * Scrambles a seed and a stream number into a state. Every step can be undone, so different pairs never share a state,
 * and neighbouring pairs start at unrelated points of the period.
 */
export function seededState(seed: number, stream: number): BitState {
  const state = new Int32Array(4);
  state[0] = seed;
  state[1] = Math.floor(seed / TWO_32);
  state[2] = stream;
  state[3] = Math.floor(stream / TWO_32);
  for (let step = 1; step <= 12; step++) {
    state[step & 3] ^= avalanche((state[(step - 1) & 3] + Math.imul(step, 0x9e3779b9)) | 0);
  }
  return state;
}

/** The next 32 random bits, as a signed integer. */
export function nextBits(state: BitState): number {
  const first = state[0];
  const second = state[1];
  const third = state[2] ^ first;
  const fourth = state[3] ^ second;
  state[0] = first ^ fourth;
  state[1] = second ^ third;
  state[2] = third ^ (second << 9);
  state[3] = (fourth << 11) | (fourth >>> 21);
  const scaled = Math.imul(second, 5);
  return Math.imul((scaled << 7) | (scaled >>> 25), 9);
}

/** One of 2^52 equally spaced points strictly between 0 and 1. */
export function nextUniform(state: BitState): number {
  return ((nextBits(state) >>> 6) * 67108864 + (nextBits(state) >>> 6) + 0.5) / 4503599627370496;
}

/** An unbiased whole number below `n`, for n from 1 to 2^32. */
export function nextBelow(state: BitState, n: number): number {
  if (n <= MULTIPLY_LIMIT) {
    // Lemire's multiplication, which is exact in a double while the product stays within 2^53.
    for (;;) {
      const bits = nextBits(state);
      const remainder = Math.imul(bits, n) >>> 0;
      if (remainder >= n || remainder >= TWO_32 % n) return ((bits >>> 0) * n * (1 / TWO_32)) | 0;
    }
  }
  const limit = TWO_32 - (TWO_32 % n);
  for (;;) {
    const bits = nextBits(state) >>> 0;
    if (bits < limit) return bits % n;
  }
}

/**
 * What `count` calls of `nextBelow` give, for bounds that start at n < 2^31 and go down by `fall` each time. The next
 * call may overwrite them. It repeats the steps of `nextBits`, so that the state stays in registers throughout.
 */
export function manyBelow(state: BitState, count: number, n: number, fall: 0 | 1): Int32Array {
  const out = count > KEPT_DRAWS ? new Int32Array(count) : (kept ??= new Int32Array(KEPT_DRAWS));
  let i = 0;
  for (; i < count && n > MULTIPLY_LIMIT; i++, n -= fall) out[i] = nextBelow(state, n);
  let first = state[0];
  let second = state[1];
  let third = state[2];
  let fourth = state[3];
  // The `| 0` and `>>> 0` keep the loop in 32-bit integers.
  for (let bound = n | 0; i < count;) {
    const scaled = Math.imul(second, 5);
    const bits = Math.imul((scaled << 7) | (scaled >>> 25), 9);
    const shifted = second << 9;
    third ^= first;
    fourth ^= second;
    first ^= fourth;
    second ^= third;
    third ^= shifted;
    fourth = (fourth << 11) | (fourth >>> 21);
    const remainder = Math.imul(bits, bound) >>> 0;
    if (remainder < bound >>> 0 && remainder < TWO_32 % bound) continue;
    out[i++] = (bits >>> 0) * bound * (1 / TWO_32);
    bound = (bound - fall) | 0;
  }
  state[0] = first;
  state[1] = second;
  state[2] = third;
  state[3] = fourth;
  return out;
}

/** The finaliser of MurmurHash3: each input bit flips about half of the output bits. */
function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
