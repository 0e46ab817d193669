// Baseline and progressive JPEG. jpeg-js does not interpolate colour, which puts it up to 20 levels from LÖVE.
import { allocate, damagedImage, hasText, type Raster } from "../raster.js";
import { type Frame, zigzagOrder } from "./jpeg-frame.js";
import { type ColorModel, renderFrame } from "./jpeg-pixels.js";
import { type HuffmanTable, huffmanTable, type Scan, ScanDecoder } from "./jpeg-scan.js";

const BASELINE = 0xc0;
const PROGRESSIVE = 0xc2;
const HUFFMAN_TABLES = 0xc4;
const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const QUANTIZATION_TABLES = 0xdb;
const RESTART_INTERVAL = 0xdd;
const JFIF = 0xe0;
const ADOBE = 0xee;

/** A block takes at least one bit, and stands for at most 32 by 32 pixels. Real files stay well below this. */
const MAX_PIXELS_PER_BYTE = 2048;
/** Each scan walks the whole picture, however short it is. Real files have about ten. */
const MAX_SCANS = 256;

function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

/** Gives nothing for a frame that LÖVE would not recognise. */
function readFrame(body: Uint8Array, isProgressive: boolean, fileSize: number): Frame | undefined {
  const [height, width, count] = [wordAt(body, 1), wordAt(body, 3), body[5]];
  if (body[0] !== 8 || !width || !height || ![1, 3, 4].includes(count) || body.length !== 6 + 3 * count)
    return undefined;
  const headers = Array.from({ length: count }, (_, i) => {
    const [id, sampling, quantization] = body.subarray(6 + 3 * i);
    return { id, across: sampling >> 4, down: sampling & 15, quantization };
  });
  if (headers.some(({ across, down, quantization }) => !across || !down || across > 4 || down > 4 || quantization > 3))
    return undefined;
  if (width * height > fileSize * MAX_PIXELS_PER_BYTE) throw damagedImage("too large");
  const across = Math.max(...headers.map((header) => header.across));
  const down = Math.max(...headers.map((header) => header.down));
  const components = headers.map((header) => {
    if (across % header.across || down % header.down) throw damagedImage(across % header.across ? "bad H" : "bad V");
    const blocksPerRow = Math.ceil(width / across / 8) * header.across;
    const blockRows = Math.ceil(height / down / 8) * header.down;
    return {
      ...header,
      width: Math.ceil((width * header.across) / across),
      height: Math.ceil((height * header.down) / down),
      blocksPerRow,
      coefficients: new Int16Array(allocate(blocksPerRow * blockRows * 128).buffer),
    };
  });
  return { width, height, isProgressive, across, down, components };
}

/** What the segments between the scans set. */
class Tables {
  readonly quantizations = Array.from({ length: 4 }, () => new Uint16Array(64));
  restartInterval = 0;
  private readonly huffman = new Map<number, HuffmanTable>();
  private isJfif = false;
  private adobeTransform = -1;

  read(marker: number, body: Uint8Array): void {
    if (marker === HUFFMAN_TABLES) this.readHuffman(body);
    else if (marker === QUANTIZATION_TABLES) this.readQuantization(body);
    else if (marker === RESTART_INTERVAL) this.restartInterval = wordAt(body, 0);
    else if (marker === JFIF && hasText(body, "JFIF\0")) this.isJfif = true;
    else if (marker === ADOBE && hasText(body, "Adobe\0")) this.adobeTransform = body[11];
  }

  scan(body: Uint8Array, frame: Frame): Scan {
    const count = body[0];
    if (!(count >= 1 && count <= frame.components.length)) throw damagedImage("bad SOS component count");
    if (body.length !== 4 + 2 * count) throw damagedImage("bad SOS len");
    const components = Array.from({ length: count }, (_, i) => {
      const [id, tables] = body.subarray(1 + 2 * i);
      const component = frame.components.find((candidate) => candidate.id === id);
      if (!component) throw damagedImage("bad SOS");
      const [dc, ac] = [tables >> 4, 16 + (tables & 15)].map(
        (key) => this.huffman.get(key) ?? new Uint16Array(1 << 16),
      );
      return { component, dc, ac, prediction: 0 };
    });
    const [first, last, bits] = body.subarray(-3);
    const isValid = frame.isProgressive
      ? first <= last && last <= 63 && (first > 0 || last === 0) && (bits & 15) <= 13
      : !first && !bits;
    if (!isValid) throw damagedImage("bad SOS");
    return { components, first, last: frame.isProgressive ? last : 63, shift: bits & 15, isRefinement: bits > 15 };
  }

  colorModel({ components }: Frame): ColorModel {
    if (components.length === 1) return "grey";
    if (components.length === 4) return this.adobeTransform === 0 ? "cmyk" : this.adobeTransform === 2 ? "ycck" : "ycc";
    const isNamedRgb = String.fromCharCode(...components.map(({ id }) => id)) === "RGB";
    return isNamedRgb || (this.adobeTransform === 0 && !this.isJfif) ? "rgb" : "ycc";
  }

  private readHuffman(body: Uint8Array): void {
    for (let at = 0; at < body.length;) {
      const key = body[at++];
      if (key & ~0x13) throw damagedImage("bad DHT header");
      const counts = body.subarray(at, (at += 16));
      this.huffman.set(
        key,
        huffmanTable(counts, body.subarray(at, (at += counts.reduce((sum, count) => sum + count, 0)))),
      );
    }
  }

  private readQuantization(body: Uint8Array): void {
    const order = zigzagOrder();
    for (let at = 0; at < body.length;) {
      const key = body[at++];
      if (key & ~0x13) throw damagedImage(key > 0x1f ? "bad DQT type" : "bad DQT table");
      for (let i = 0; i < 64; i++)
        this.quantizations[key & 3][order[i]] = key > 15 ? wordAt(body, (at += 2) - 2) : body[at++];
    }
  }
}

/** Where the next marker with a meaning between scans has its second byte, or the end of the file. */
function findMarker(bytes: Uint8Array, at: number): number {
  for (at++; at < bytes.length; at++) {
    if (bytes[at - 1] === 0xff && bytes[at] !== 0 && bytes[at] !== 0xff && (bytes[at] & 0xf8) !== 0xd0) break;
  }
  return at;
}

export function decodeJpeg(bytes: Uint8Array): Raster | undefined {
  if (!hasText(bytes, "\xff\xd8")) return undefined;
  const tables = new Tables();
  let frame: Frame | undefined;
  let scans = 0;
  for (let at = findMarker(bytes, 2); bytes[at] !== END_OF_IMAGE; at = findMarker(bytes, at)) {
    const marker = bytes[at];
    const end = at + 1 + wordAt(bytes, at + 1);
    if (end > bytes.length && !frame) return undefined;
    if (end > bytes.length) throw damagedImage("expected marker");
    const body = bytes.subarray(at + 3, end);
    at = end;
    if (!frame && marker >= BASELINE && marker <= PROGRESSIVE) {
      frame = readFrame(body, marker === PROGRESSIVE, bytes.length);
      if (!frame) return undefined;
    } else if (frame && marker === START_OF_SCAN) {
      if (++scans > MAX_SCANS) throw damagedImage("too many scans");
      const decoder = new ScanDecoder(bytes, at, frame, tables.scan(body, frame));
      decoder.decode(tables.restartInterval);
      at = decoder.at;
    } else {
      tables.read(marker, body);
    }
  }
  return frame && renderFrame(frame, tables.quantizations, tables.colorModel(frame));
}
