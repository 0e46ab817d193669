import { Data } from "../core/data.js";
import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import { toBytes } from "../core/utf8.js";

/** Bytes with no particular meaning. */
export class ByteData extends Data {
  static override readonly typeName: string = "ByteData";

  /** A copy with bytes of its own. */
  clone(): ByteData {
    return new ByteData(this.bytes.slice());
  }
}

/** Zeroed bytes, or LÖVE's error where the browser refuses that many. */
export function allocate(size: number): Uint8Array {
  try {
    return new Uint8Array(size);
  } catch {
    throw new LoveError("Out of memory.");
  }
}

/** A copy of `size` bytes of `data` from `offset`, counted from 0. By default, all the rest. */
export function newByteData(data: Data, offset?: Integer, size?: Integer): ByteData;
/** `size` zeroed bytes. */
export function newByteData(size: Integer): ByteData;
/** A copy of some bytes, or text as UTF-8. */
export function newByteData(content: Uint8Array | string): ByteData;
export function newByteData(source: Data | Integer | Uint8Array | string, offset = 0, size?: Integer): ByteData {
  if (typeof source === "number") {
    if (!(source >= 1)) throw new LoveError("Data size must be a positive number.");
    return new ByteData(allocate(source));
  }
  if (source instanceof Data) {
    const end = size === undefined ? source.bytes.length : offset + size;
    if (offset < 0) throw new LoveError("Offset argument must not be negative.");
    if (end <= offset) throw new LoveError("Size argument must be greater than zero.");
    if (end > source.bytes.length) {
      throw new LoveError("Offset and size arguments must fit within the given Data's size.");
    }
    return new ByteData(source.bytes.slice(offset, end));
  }
  if (source.length === 0) throw new LoveError("ByteData size must be greater than 0.");
  return new ByteData(new Uint8Array(toBytes(source)));
}
