import { Inflate } from "pako";
import { LoveError } from "../core/error.js";
import { allocate, type ByteData } from "./byte-data.js";
import type { CompressedData, CompressedDataFormat } from "./compressed-data.js";
import { type ByteSource, bytesOf, contain, type ContainerType } from "./container.js";
import { decompressLz4, lz4Size } from "./lz4.js";

/** A few kilobytes can claim more memory than a page has. This stays under the longest string that browsers allow. */
const LARGEST_RESULT = 256 * 2 ** 20;

function checkSize(size: number, limit: number): void {
  if (size > limit) throw new LoveError(`Could not decompress data: it holds more than ${limit} bytes.`);
}

function inflateBytes(bytes: Uint8Array, raw: boolean, limit: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate({ raw });
  stream.onData = (chunk) => {
    checkSize((size += chunk.length), limit);
    chunks.push(chunk);
  };
  if (!stream.push(bytes, true)) throw new LoveError("Could not decompress zlib/gzip-compressed data.");
  const whole = allocate(size);
  size = 0;
  for (const chunk of chunks) {
    whole.set(chunk, size);
    size += chunk.length;
  }
  return whole;
}

export function decompressBytes(format: CompressedDataFormat, bytes: Uint8Array, limit = LARGEST_RESULT): Uint8Array {
  if (format !== "lz4") return inflateBytes(bytes, format === "deflate", limit);
  checkSize(lz4Size(bytes), limit);
  return decompressLz4(bytes);
}

/**
 * Undoes `compress`. The result may hold up to 256 MiB.
 * @typescriptOnly
 */
export function decompress(container: "data", data: CompressedData): ByteData;
/**
 * Undoes `compress`, into plain bytes.
 * @typescriptOnly
 */
export function decompress(container: "string", data: CompressedData): Uint8Array;
/** Undoes `compress`, into either kind of container. */
export function decompress(container: ContainerType, data: CompressedData): ByteData | Uint8Array;
/**
 * Decompresses bytes of a given format into a ByteData of up to 256 MiB.
 * @typescriptOnly
 */
export function decompress(container: "data", format: CompressedDataFormat, source: ByteSource): ByteData;
/**
 * Decompresses bytes of a given format into plain bytes.
 * @typescriptOnly
 */
export function decompress(container: "string", format: CompressedDataFormat, source: ByteSource): Uint8Array;
/** Decompresses bytes of a given format into either kind of container. */
export function decompress(
  container: ContainerType,
  format: CompressedDataFormat,
  source: ByteSource,
): ByteData | Uint8Array;
export function decompress(
  container: ContainerType,
  formatOrData: CompressedDataFormat | CompressedData,
  source: ByteSource = "",
): ByteData | Uint8Array {
  if (typeof formatOrData !== "string") return decompress(container, formatOrData.getFormat(), formatOrData);
  return contain(container, decompressBytes(formatOrData, bytesOf(source)));
}
