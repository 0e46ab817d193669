// L'Ecuyer's combination of four 64-bit Tausworthe generators, with the parameters and seeding that LuaJIT
// uses. Each generator is a pair of 32-bit words, the low one first.
import { checkNumber } from "../../arguments.js";
import { none, type LuaFunction, type Value } from "../../value.js";

/** How many of each generator's low bits take no part. */
const IDLE_BITS = [1, 6, 9, 17];
const WARM_UP_STEPS = 10;

/** Steps the generator at `at`. The feedback is tapped `tap` bits apart, and comes in `shift` bits at a time. */
function advance(words: Int32Array, at: number, idleBits: number, tap: number, shift: number): void {
  const low = words[at];
  const high = words[at + 1];
  const mixedLow = low ^ (low << tap);
  const mixedHigh = high ^ ((high << tap) | (low >>> (32 - tap)));
  const drop = 64 - idleBits - shift;
  const feedbackLow = drop >= 32 ? mixedHigh >>> (drop - 32) : (mixedLow >>> drop) | (mixedHigh << (32 - drop));
  const feedbackHigh = drop >= 32 ? 0 : mixedHigh >>> drop;
  const kept = low & (-1 << idleBits);
  words[at] = feedbackLow ^ (kept << shift);
  words[at + 1] = feedbackHigh ^ ((high << shift) | (kept >>> (32 - shift)));
}

/** A number from 0 up to 1, of 52 bits. */
function nextFraction(words: Int32Array): number {
  advance(words, 0, 1, 31, 18);
  advance(words, 2, 6, 19, 28);
  advance(words, 4, 9, 24, 7);
  advance(words, 6, 17, 21, 8);
  const low = (words[0] ^ words[2] ^ words[4] ^ words[6]) >>> 0;
  const high = (words[1] ^ words[3] ^ words[5] ^ words[7]) & 0xfffff;
  return high / 2 ** 20 + low / 2 ** 52;
}

function seed(words: Int32Array, number: number): void {
  const doubles = new Float64Array(words.buffer);
  IDLE_BITS.forEach((idleBits, generator) => {
    doubles[generator] = number = number * Math.PI + Math.E;
    const isIdle = words[2 * generator + 1] === 0 && words[2 * generator] >>> idleBits === 0;
    if (isIdle) words[2 * generator] += 1 << idleBits;
  });
  for (let step = 0; step < WARM_UP_STEPS; step++) nextFraction(words);
}

/** `math.random` and `math.randomseed` of one state. */
export function randomFunctions(): Record<"random" | "randomseed", LuaFunction> {
  const words = new Int32Array(2 * IDLE_BITS.length);
  seed(words, 0);
  return {
    random(first: Value, second: Value): number {
      const fraction = nextFraction(words);
      if (arguments.length === 0) return fraction;
      const bound = checkNumber(first, 1);
      if (arguments.length === 1) return Math.floor(fraction * bound) + 1;
      return Math.floor(fraction * (checkNumber(second, 2) - bound + 1)) + bound;
    },
    randomseed(number) {
      seed(words, checkNumber(number, 1));
      return none;
    },
  };
}
