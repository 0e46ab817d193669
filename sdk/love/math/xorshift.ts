// Marsaglia's xorshift64*, on a pair of 32-bit words: [low, high].
const WORD = 2 ** 32;
const OUTPUT_FACTOR_LOW = 0x4f6cdd1d;
const OUTPUT_FACTOR_HIGH = 0x2545f491;

/** The high word of an unsigned product. The double's error is far below one word, so rounding recovers it. */
function carryOf(word: number, factor: number): number {
  return (((word >>> 0) * factor - (Math.imul(word, factor) >>> 0)) / WORD + 0.5) | 0;
}

function multiply(state: Int32Array, factor: number): void {
  state[1] = Math.imul(state[1], factor) + carryOf(state[0], factor);
  state[0] = Math.imul(state[0], factor);
}

function mixDown(state: Int32Array, bits: number): void {
  state[0] ^= (state[0] >>> bits) | (state[1] << (32 - bits));
  state[1] ^= state[1] >>> bits;
}

/** Starts from a seed. Thomas Wang's hash spreads neighbouring seeds apart, and runs again if it gives zero. */
export function seedState(state: Int32Array, low: number, high: number): void {
  state[0] = low;
  state[1] = high;
  do {
    multiply(state, 2 ** 21 - 1);
    if (state[0]-- === 0) state[1]--;
    mixDown(state, 24);
    multiply(state, 265);
    mixDown(state, 14);
    multiply(state, 21);
    mixDown(state, 28);
    multiply(state, 2 ** 31 + 1);
  } while (state[0] === 0 && state[1] === 0);
}

function step(state: Int32Array): void {
  let low = state[0];
  let high = state[1];
  low ^= (low >>> 12) | (high << 20);
  high ^= high >>> 12;
  high ^= (high << 25) | (low >>> 7);
  low ^= low << 25;
  low ^= (low >>> 27) | (high << 5);
  high ^= high >>> 27;
  state[0] = low;
  state[1] = high;
}

function outputHigh(state: Int32Array): number {
  const crossed = Math.imul(state[1], OUTPUT_FACTOR_LOW) + Math.imul(state[0], OUTPUT_FACTOR_HIGH);
  return (crossed + carryOf(state[0], OUTPUT_FACTOR_LOW)) >>> 0;
}

/** The top 52 bits of the next output, as a number from 0 up to 1. */
export function nextFraction(state: Int32Array): number {
  step(state);
  return outputHigh(state) / WORD + (Math.imul(state[0], OUTPUT_FACTOR_LOW) >>> 12) / 2 ** 52;
}

/** The remainder of the next output, all 64 bits of it, divided by a `divisor` of up to 32 bits. */
export function nextRemainder(state: Int32Array, divisor: number): number {
  step(state);
  const low = Math.imul(state[0], OUTPUT_FACTOR_LOW);
  return (((outputHigh(state) * 0x10000 + (low >>> 16)) % divisor) * 0x10000 + (low & 0xffff)) % divisor;
}
