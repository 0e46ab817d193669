// The living particles of one system: records packed at the start of one buffer, and linked in the order of drawing.
// A particle is known by the offset of its record. These are the fields, in `floats`:
export const LIFE_LEFT = 0;
export const LIFETIME = 1;
export const X = 2;
export const Y = 3;
export const ORIGIN_X = 4;
export const ORIGIN_Y = 5;
export const VELOCITY_X = 6;
export const VELOCITY_Y = 7;
export const ACCELERATION_X = 8;
export const ACCELERATION_Y = 9;
export const RADIAL = 10;
export const TANGENTIAL = 11;
export const DAMPING = 12;
export const SIZE = 13;
/** The stretch of the list of sizes that it passes through, as shares of the whole. */
export const SIZE_START = 14;
export const SIZE_SPAN = 15;
export const START_SPIN = 16;
export const END_SPIN = 17;
export const ROTATION = 18;
export const ANGLE = 19;
/** The share of its life that has passed. */
export const AGE = 20;
// And in `words`:
export const COLOR = 21;
export const QUAD = 22;
export const NEXT = 23;
const PREVIOUS = 24;

export const RECORD = 25;
export const NONE = -1;

export class Pool {
  count = 0;
  first = NONE;
  last = NONE;
  // Games ask for far more particles than they use, so the buffer grows with need.
  floats = new Float32Array(16 * RECORD);
  words = new Int32Array(this.floats.buffer);

  clear(): void {
    this.count = 0;
    this.first = this.last = NONE;
  }

  /** The particle whose record is number `index`, or NONE past the last. */
  at(index: number): number {
    return index < this.count ? index * RECORD : NONE;
  }

  /** The record for the next `insert`. This may replace `floats` and `words`. */
  spare(): number {
    const particle = this.count * RECORD;
    if (particle === this.words.length) {
      const old = this.words;
      this.words = new Int32Array(2 * old.length);
      this.words.set(old);
      this.floats = new Float32Array(this.words.buffer);
    }
    return particle;
  }

  /** Brings the spare record to life, drawn just after `previous`, or first if that is NONE. */
  insert(previous: number): void {
    const particle = this.count++ * RECORD;
    this.link(particle, previous === NONE ? this.first : this.words[previous + NEXT]);
    this.link(previous, particle);
  }

  /** Ends a particle, and returns the one after it. The last record moves into the gap. */
  remove(particle: number): number {
    const { words } = this;
    const next = words[particle + NEXT];
    this.link(words[particle + PREVIOUS], next);
    const moved = --this.count * RECORD;
    if (moved === particle) return next;
    for (let field = 0; field < RECORD; field++) words[particle + field] = words[moved + field];
    this.link(words[particle + PREVIOUS], particle);
    this.link(particle, words[particle + NEXT]);
    return next === moved ? particle : next;
  }

  private link(before: number, after: number): void {
    if (before === NONE) this.first = after;
    else this.words[before + NEXT] = after;
    if (after === NONE) this.last = before;
    else this.words[after + PREVIOUS] = before;
  }
}
