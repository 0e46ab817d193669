import { zlibSync } from "fflate";
import { type Raster, viewOf } from "../raster.js";
import { CHUNK_OVERHEAD, crc32, PNG_SIGNATURE } from "./png-chunks.js";
import { paeth } from "./png-filters.js";

const RGBA = 6;
const PAETH_FILTER = 4;

function filterRows({ width, height, format, bytes }: Raster): Uint8Array {
  const step = format === "rgba16" ? 8 : 4;
  const rowSize = width * step;
  // PNG puts the high byte of a 16-bit sample first.
  const swap = format === "rgba16" ? 1 : 0;
  const rows = new Uint8Array((rowSize + 1) * height);
  for (let y = 0, to = 0; y < height; y++) {
    rows[to++] = PAETH_FILTER;
    for (let i = 0; i < rowSize; i++) {
      const at = y * rowSize + (i ^ swap);
      const left = i < step ? 0 : bytes[at - step];
      const corner = i < step || y === 0 ? 0 : bytes[at - rowSize - step];
      rows[to++] = bytes[at] - paeth(left, y === 0 ? 0 : bytes[at - rowSize], corner);
    }
  }
  return rows;
}

/** Encodes rgba8 or rgba16 pixels. */
export function encodePng(raster: Raster): Uint8Array {
  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, raster.width);
  viewOf(header).setUint32(4, raster.height);
  header.set([raster.format === "rgba16" ? 16 : 8, RGBA], 8);
  const chunks = { IHDR: header, IDAT: zlibSync(filterRows(raster), { level: 3 }), IEND: new Uint8Array(0) };
  const file = new Uint8Array(PNG_SIGNATURE.length + 3 * CHUNK_OVERHEAD + header.length + chunks.IDAT.length);
  const view = viewOf(file);
  const writeText = (text: string, at: number): void =>
    file.set(
      [...text].map((character) => character.charCodeAt(0)),
      at,
    );
  writeText(PNG_SIGNATURE, 0);
  let at = PNG_SIGNATURE.length;
  for (const [name, body] of Object.entries(chunks)) {
    const end = at + 8 + body.length;
    view.setUint32(at, body.length);
    writeText(name, at + 4);
    file.set(body, at + 8);
    view.setInt32(end, crc32(view, at + 4, end));
    at = end + 4;
  }
  return file;
}
