// Unpacks the .lzma format, in which WebAssembly is a quarter smaller than deflated. It reads only what the package's
// build wrote, so it checks nothing. The decoder of the library that packs it is many times slower.

const HEADER_SIZE = 13;
const STATES = 12;
/** The states from here on follow a match. */
const AFTER_MATCH = 7;

// Where each group of adaptive probabilities starts.
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + STATES * 16;
const IS_NOT_LAST = IS_REPEAT + STATES;
const IS_NOT_SECOND = IS_NOT_LAST + STATES;
const IS_NOT_THIRD = IS_NOT_SECOND + STATES;
const IS_LONG = IS_NOT_THIRD + STATES;
const SLOTS = IS_LONG + STATES * 16;
const SHORT_DISTANCES = SLOTS + 4 * 64;
const ALIGNMENT = SHORT_DISTANCES + 128;
const LENGTH_GROUP_SIZE = 2 + 2 * 128 + 256;
const MATCH_LENGTHS = ALIGNMENT + 16;
const REPEAT_LENGTHS = MATCH_LENGTHS + LENGTH_GROUP_SIZE;
const LITERALS = REPEAT_LENGTHS + LENGTH_GROUP_SIZE;

class RangeDecoder {
  /** The range and the code, which overflow small integers and would otherwise be allocated at each bit. */
  private readonly registers = new Uint32Array([0xffffffff, 0]);
  private readonly odds: Uint16Array;
  private at = HEADER_SIZE + 5;

  constructor(
    private readonly bytes: Uint8Array,
    contexts: number,
  ) {
    this.odds = new Uint16Array(LITERALS + 0x300 * contexts).fill(1024);
    this.registers[1] = new DataView(bytes.buffer, bytes.byteOffset).getUint32(HEADER_SIZE + 1);
  }

  bit(context: number): number {
    const { registers, odds } = this;
    const chance = odds[context];
    const bound = Math.imul(registers[0] >>> 11, chance) >>> 0;
    const bit = registers[1] < bound ? 0 : 1;
    if (bit === 0) {
      registers[0] = bound;
      odds[context] = chance + ((2048 - chance) >> 5);
    } else {
      registers[0] -= bound;
      registers[1] -= bound;
      odds[context] = chance - (chance >> 5);
    }
    if (registers[0] >>> 24 === 0) this.refill();
    return bit;
  }

  /** A number of `bits` bits, highest first. */
  tree(start: number, bits: number): number {
    let node = 1;
    while (node < 1 << bits) node = 2 * node + this.bit(start + node);
    return node - (1 << bits);
  }

  /** A byte. While its bits agree with those of `expected`, if that is not -1, they have odds of their own. */
  literal(start: number, expected: number): number {
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const hint = (expected >> shift) & 1;
      const bit = this.bit(start + node + (expected < 0 ? 0 : 256 << hint));
      if (bit !== hint) expected = -1;
      node = 2 * node + bit;
    }
    return node & 255;
  }

  length(start: number, phase: number): number {
    if (!this.bit(start)) return 2 + this.tree(start + 2 + 8 * phase, 3);
    return this.bit(start + 1) ? 18 + this.tree(start + 258, 8) : 10 + this.tree(start + 130 + 8 * phase, 3);
  }

  /** Less 1. */
  distance(length: number): number {
    const slot = this.tree(SLOTS + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < 14) return base + this.reversedTree(SHORT_DISTANCES + base - slot, bits);
    return base + (this.evenBits(bits - 4) << 4) + this.reversedTree(ALIGNMENT, 4);
  }

  private reversedTree(start: number, bits: number): number {
    let value = 0;
    for (let i = 0, rest = this.tree(start, bits); i < bits; i++, rest >>= 1) value = 2 * value + (rest & 1);
    return value;
  }

  private evenBits(count: number): number {
    const { registers } = this;
    let value = 0;
    for (let i = 0; i < count; i++) {
      registers[0] >>>= 1;
      const bit = registers[1] < registers[0] ? 0 : 1;
      if (bit === 1) registers[1] -= registers[0];
      if (registers[0] >>> 24 === 0) this.refill();
      value = 2 * value + bit;
    }
    return value;
  }

  private refill(): void {
    this.registers[0] <<= 8;
    this.registers[1] = (this.registers[1] << 8) | this.bytes[this.at++];
  }
}

/** The header must state the size, and use no position bits for literals. */
export function unpackLzma(packed: Uint8Array): Uint8Array {
  const contextBits = packed[0] % 9;
  const phaseMask = (1 << Math.floor(packed[0] / 45)) - 1;
  const out = new Uint8Array(new DataView(packed.buffer, packed.byteOffset).getUint32(5, true));
  const decoder = new RangeDecoder(packed, 1 << contextBits);
  /** The last four distances, less 1, newest first. */
  const recent = new Int32Array(4);
  for (let at = 0, state = 0; at < out.length;) {
    const phase = at & phaseMask;
    if (!decoder.bit(IS_MATCH + 16 * state + phase)) {
      const context = at > 0 ? out[at - 1] >> (8 - contextBits) : 0;
      out[at] = decoder.literal(LITERALS + 0x300 * context, state < AFTER_MATCH ? -1 : out[at - recent[0] - 1]);
      at++;
      state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
      continue;
    }
    let length = 1;
    let age = 3;
    let distance: number;
    if (!decoder.bit(IS_REPEAT + state)) {
      length = decoder.length(MATCH_LENGTHS, phase);
      distance = decoder.distance(length);
      state = state < AFTER_MATCH ? 7 : 10;
    } else {
      age = !decoder.bit(IS_NOT_LAST + state)
        ? 0
        : !decoder.bit(IS_NOT_SECOND + state)
          ? 1
          : 2 + decoder.bit(IS_NOT_THIRD + state);
      distance = recent[age];
      if (age > 0 || decoder.bit(IS_LONG + 16 * state + phase)) length = decoder.length(REPEAT_LENGTHS, phase);
      state = state >= AFTER_MATCH ? 11 : length > 1 ? 8 : 9;
    }
    for (; age > 0; age--) recent[age] = recent[age - 1];
    recent[0] = distance;
    for (const end = at + length; at < end; at++) out[at] = out[at - distance - 1];
  }
  return out;
}
