import { Data } from "../core/data.js";

/**
 * A kind of compression. "deflate" is the bare stream that "zlib" and "gzip" wrap.
 * @luaEnum compressed data format
 */
export type CompressedDataFormat = "lz4" | "zlib" | "gzip" | "deflate";

/** Compressed bytes that know their format. */
export class CompressedData extends Data {
  static override readonly typeName: string = "CompressedData";

  /** @internal */
  constructor(
    bytes: Uint8Array,
    private readonly format: CompressedDataFormat,
  ) {
    super(bytes);
  }

  /** A copy with bytes of its own. */
  clone(): CompressedData {
    return new CompressedData(this.bytes.slice(), this.format);
  }

  /** The kind of compression. */
  getFormat(): CompressedDataFormat {
    return this.format;
  }
}
