import { LoveObject } from "./object.js";
import type { Integer } from "./types.js";

/** A block of bytes. */
export abstract class Data extends LoveObject {
  static override readonly typeName: string = "Data";

  constructor(
    /** The bytes themselves, not a copy. */
    readonly bytes: Uint8Array,
  ) {
    super();
  }

  /** A copy with bytes of its own. */
  abstract clone(): Data;

  /** The size in bytes. */
  getSize(): Integer {
    return this.bytes.length;
  }

  /** A copy of the bytes. */
  getString(): Uint8Array {
    return this.bytes.slice();
  }
}
