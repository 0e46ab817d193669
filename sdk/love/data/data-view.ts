import { Data } from "../core/data.js";
import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";

/** A window on part of another Data. The two share their bytes. */
export class DataView extends Data {
  static override readonly typeName: string = "DataView";

  /** Another window on the same bytes. */
  clone(): DataView {
    return new DataView(this.bytes);
  }
}

/** A window on `size` bytes of `data` from `offset`, counted from 0. Nothing is copied. */
export function newDataView(data: Data, offset: Integer, size: Integer): DataView {
  if (offset < 0 || size < 0) throw new LoveError("DataView offset and size must not be negative.");
  if (offset >= data.bytes.length || offset + size > data.bytes.length) {
    throw new LoveError("Offset and size of Data View must fit within the original Data's size.");
  }
  if (size === 0) throw new LoveError("DataView size must be greater than 0.");
  return new DataView(data.bytes.subarray(offset, offset + size));
}
