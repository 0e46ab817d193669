import { deflate } from "pako";
import type { Integer } from "../core/types.js";
import { CompressedData, type CompressedDataFormat } from "./compressed-data.js";
import { type ByteSource, bytesOf, type ContainerType } from "./container.js";
import { compressLz4 } from "./lz4.js";

function compressBytes(format: CompressedDataFormat, bytes: Uint8Array, level: number): Uint8Array {
  if (format === "lz4") return compressLz4(bytes);
  return deflate(bytes, {
    level: Math.max(-1, Math.min(Math.trunc(level), 9)),
    raw: format === "deflate",
    gzip: format === "gzip",
    // With zlib's own hash, the bytes are the ones that the desktop writes.
    legacyHash: true,
  });
}

/**
 * Compresses bytes. `level` runs from 0, the fastest, to 9, the smallest; LZ4 has only one.
 * @typescriptOnly
 */
export function compress(
  container: "data",
  format: CompressedDataFormat,
  source: ByteSource,
  level?: Integer,
): CompressedData;
/**
 * Compresses into plain bytes. `level` runs from 0, the fastest, to 9, the smallest.
 * @typescriptOnly
 */
export function compress(
  container: "string",
  format: CompressedDataFormat,
  source: ByteSource,
  level?: Integer,
): Uint8Array;
/** Compresses into either kind of container. `level` runs from 0, the fastest, to 9, the smallest. */
export function compress(
  container: ContainerType,
  format: CompressedDataFormat,
  source: ByteSource,
  level?: Integer,
): CompressedData | Uint8Array;
export function compress(
  container: ContainerType,
  format: CompressedDataFormat,
  source: ByteSource,
  level: Integer = -1,
): CompressedData | Uint8Array {
  const bytes = compressBytes(format, bytesOf(source), level);
  return container === "data" ? new CompressedData(bytes, format) : bytes;
}
