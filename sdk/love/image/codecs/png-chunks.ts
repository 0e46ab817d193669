export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

/** A chunk's length, name and checksum, in bytes. */
export const CHUNK_OVERHEAD = 12;

let crcTables: Int32Array | undefined;

/** Four tables of 256, so that a step takes four bytes. */
function makeCrcTables(): Int32Array {
  const tables = new Int32Array(1024);
  for (let i = 0; i < 1024; i++) {
    let crc = i < 256 ? i : tables[i - 256];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    tables[i] = crc;
  }
  return tables;
}

export function crc32(view: DataView, start: number, end: number): number {
  const tables = (crcTables ??= makeCrcTables());
  let crc = -1;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      tables[768 + (crc & 255)] ^
      tables[512 + ((crc >> 8) & 255)] ^
      tables[256 + ((crc >> 16) & 255)] ^
      tables[crc >>> 24];
  }
  for (; at < end; at++) crc = tables[(crc ^ view.getUint8(at)) & 255] ^ (crc >>> 8);
  return ~crc;
}
