import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";

/** The part of a Mesh or SpriteBatch that is drawn. */
export class DrawRange {
  private start = 0;
  /** 0 for everything. */
  private count = 0;

  set(start: Index | undefined, count: number): void {
    if (start !== undefined && !(start >= 0 && count > 0)) throw new LoveError("Invalid draw range.");
    this.start = start ?? 0;
    this.count = start === undefined ? 0 : count;
  }

  get(): [start: Index, count: Integer] | undefined {
    return this.count > 0 ? [this.start, this.count] : undefined;
  }

  /** The first of `total` items to draw. A range that starts past the end draws the last, as in LÖVE. */
  firstOf(total: number): number {
    return Math.min(this.start, total - 1);
  }

  countOf(total: number): number {
    return Math.min(this.count || total, total - this.firstOf(total));
  }
}
