import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import { nextFraction, nextRemainder, seedState } from "./xorshift.js";

const WORD = 2 ** 32;
const DEFAULT_SEED_LOW = 0xcbbf7a44;
const DEFAULT_SEED_HIGH = 0x0139408d;

/** A seed as the desktop's processor converts it, which matters for the negative and the huge. */
function wholeSeed(seed: number, limit: number): number {
  if (!Number.isFinite(seed)) throw new LoveError("bad argument #1 to 'setSeed' (invalid random seed)");
  return seed >= limit ? 0 : Math.trunc(Math.max(seed, -(2 ** 63)));
}

/** A stream of random numbers. One seed gives the same numbers as on the desktop. */
export class RandomGenerator extends LoveObject {
  static override readonly typeName: string = "RandomGenerator";

  private readonly state = new Int32Array(2);
  private seedLow = DEFAULT_SEED_LOW;
  private seedHigh = DEFAULT_SEED_HIGH;
  /** Normal numbers come in pairs. This is the second, or infinity. */
  private spareNormal = Infinity;

  constructor() {
    super();
    seedState(this.state, this.seedLow, this.seedHigh);
  }

  /**
   * With no argument, a number from 0 up to but not including 1. With one, a whole number from 1 to `bound`.
   * With two, a whole number from `bound` to `max`.
   */
  random(bound?: number, max?: number): number {
    const fraction = nextFraction(this.state);
    if (bound === undefined) {
      if (max === undefined) return fraction;
      throw new LoveError("bad argument #2 to 'random' (number expected)");
    }
    return max === undefined ? Math.floor(fraction * bound) + 1 : Math.floor(fraction * (max - bound + 1)) + bound;
  }

  /** @internal A whole number from 0 to `count - 1`. */
  below(count: number): number {
    return nextRemainder(this.state, count);
  }

  /** A number from a normal distribution. */
  randomNormal(standardDeviation: number = 1, mean: number = 0): number {
    let normal = this.spareNormal;
    this.spareNormal = Infinity;
    if (normal === Infinity) {
      const radius = Math.sqrt(-2 * Math.log(1 - nextFraction(this.state)));
      const angle = 2 * Math.PI * (1 - nextFraction(this.state));
      this.spareNormal = radius * Math.cos(angle);
      normal = radius * Math.sin(angle);
    }
    return normal * standardDeviation + mean;
  }

  /** Starts again from a seed: one whole number, or the low and the high 32 bits of one. */
  setSeed(seed: number, high?: number): void {
    const low = wholeSeed(seed, high === undefined ? 2 ** 64 : 2 ** 63);
    this.seedHigh = (high === undefined ? Math.floor(low / WORD) : wholeSeed(high, 2 ** 63)) >>> 0;
    this.seedLow = low >>> 0;
    seedState(this.state, this.seedLow, this.seedHigh);
    this.spareNormal = Infinity;
  }

  /** The low and the high 32 bits of the last seed. */
  getSeed(): [low: number, high: number] {
    return [this.seedLow, this.seedHigh];
  }

  /** Goes on from a place that `getState` named. */
  setState(state: string): void {
    if (!/^0x[\da-fA-F]+$/.test(state)) throw new LoveError(`Invalid random state: ${state}`);
    const digits = state.replace(/^0x0*/, "").padStart(16, "0");
    const overflows = digits.length > 16;
    this.state[0] = overflows ? -1 : parseInt(digits.slice(8), 16);
    this.state[1] = overflows ? -1 : parseInt(digits.slice(0, 8), 16);
    this.spareNormal = Infinity;
  }

  /** The present place in the stream, as text that can be saved. */
  getState(): string {
    const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, "0");
    return `0x${hex(this.state[1])}${hex(this.state[0])}`;
  }
}

/** A stream of random numbers of its own. Without a seed, it starts from the same fixed one each time. */
export function newRandomGenerator(seed?: number, high?: number): RandomGenerator {
  const generator = new RandomGenerator();
  if (seed !== undefined) generator.setSeed(seed, high);
  return generator;
}
