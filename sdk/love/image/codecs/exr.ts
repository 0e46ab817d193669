// OpenEXR files of one part, in scan lines.
import { unzlibSync } from "fflate";
import { LoveError } from "../../core/error.js";
import { allocate, blankRaster, hasText, type Raster, viewOf } from "../raster.js";

const TILED_DEEP_OR_MULTIPART = 0x1a;
const HALF = 1;
const FLOAT = 2;
const RUN_LENGTH = 1;
/** By kind of compression: none, run-length, and zlib on one line or on sixteen. */
const LINES_PER_BLOCK = [1, 1, 1, 16];
const MAX_RATIO = 1032;

function damaged(reason: string): LoveError {
  return new LoveError(`Could not decode EXR image: ${reason}`);
}

class Reader {
  at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(size: number): Uint8Array {
    if (size < 0 || this.at + size > this.bytes.length) throw damaged("the file is cut short.");
    return this.bytes.subarray(this.at, (this.at += size));
  }

  integer(): number {
    return viewOf(this.take(4)).getInt32(0, true);
  }

  name(): string {
    return String.fromCharCode(
      ...this.take(this.bytes.subarray(this.at, this.at + 256).indexOf(0) + 1 || -1).subarray(0, -1),
    );
  }
}

function unpackRuns(packed: Uint8Array, out: Uint8Array): void {
  for (let at = 0, to = 0; at < packed.length && to < out.length;) {
    const count = (packed[at++] << 24) >> 24;
    if (count >= 0) out.fill(packed[at++], to, (to += count + 1));
    else for (let i = count; i < 0; i++) out[to++] = packed[at++];
  }
}

/** Compressed blocks hold differences, with the even bytes before the odd ones. */
function unpackBlock(packed: Uint8Array, size: number, compression: number): Uint8Array {
  if (packed.length === size) return packed;
  const halves = allocate(size);
  try {
    if (compression === RUN_LENGTH) unpackRuns(packed, halves);
    else unzlibSync(packed, { out: halves });
  } catch {
    throw damaged("its data is damaged.");
  }
  for (let i = 1; i < size; i++) halves[i] += halves[i - 1] - 128;
  return halves.map((_, i) => halves[(i >> 1) + (i & 1 ? size / 2 : 0)]);
}

/** The first letter of each channel's name, and the size of their samples. */
function readChannels(list: Reader): { letters: string[]; sampleSize: number } {
  const letters: string[] = [];
  const types = new Set<number>();
  for (let name; (name = list.name()) !== ""; list.take(12)) {
    letters.push(name[0]);
    types.add(list.integer());
  }
  if (types.size !== 1) throw damaged("all channels must have the same data type.");
  if (!types.has(HALF) && !types.has(FLOAT)) throw damaged("unknown pixel format.");
  return { letters, sampleSize: types.has(HALF) ? 2 : 4 };
}

export function decodeExr(bytes: Uint8Array): Raster | undefined {
  if (bytes.length < 8 || !hasText(bytes, "v/1\x01\x02")) return undefined;
  if (bytes[5] & TILED_DEEP_OR_MULTIPART)
    throw new LoveError("Multi-part, tiled, and non-image EXR files are not supported.");
  const file = new Reader(bytes);
  const attributes = new Map<string, Uint8Array>();
  file.take(8);
  for (let name; (name = file.name()) !== "";) {
    file.name();
    attributes.set(name, file.take(file.integer()));
  }
  const attribute = (name: string): Reader => new Reader(attributes.get(name) ?? new Uint8Array(0));
  const { letters, sampleSize } = readChannels(attribute("channels"));
  const [compression] = attribute("compression").take(1);
  const window = attribute("dataWindow");
  const [left, top, right, bottom] = [0, 1, 2, 3].map(() => window.integer());
  const [width, height, lines] = [right - left + 1, bottom - top + 1, LINES_PER_BLOCK[compression]];
  const lineSize = width * letters.length * sampleSize;
  if (!lines) throw damaged("only ZIP and RLE compression are supported. Save it with one of those.");
  if (width <= 0 || height <= 0 || lineSize * height > bytes.length * MAX_RATIO)
    throw damaged("its size is impossible.");

  const raster = blankRaster(width, height, sampleSize === 2 ? "rgba16f" : "rgba32f");
  const one = sampleSize === 2 ? [0, 0x3c] : [0, 0, 0x80, 0x3f];
  for (let at = 3 * sampleSize; at < raster.bytes.length; at += 4 * sampleSize) raster.bytes.set(one, at);
  // The blocks follow a table of where they are.
  const blocks = Math.ceil(height / lines);
  file.take(blocks * 8);
  for (let block = 0; block < blocks; block++) {
    const first = file.integer() - top;
    if (first < 0 || first >= height) throw damaged("its data is damaged.");
    const count = Math.min(lines, height - first);
    const data = unpackBlock(file.take(file.integer()), count * lineSize, compression);
    for (let run = 0; run < count * letters.length; run++) {
      const channel = "RGBA".indexOf(letters[run % letters.length]);
      const start = ((first + Math.floor(run / letters.length)) * width * 4 + channel) * sampleSize;
      for (let i = 0; channel >= 0 && i < width * sampleSize; i++) {
        raster.bytes[start + 4 * i - 3 * (i % sampleSize)] = data[run * width * sampleSize + i];
      }
    }
  }
  return raster;
}
