import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { zlibSync } from "fflate";
import { PNG } from "pngjs";
import { LoveError } from "../core/error.js";
import { FileData } from "../filesystem/file-data.js";
import { crc32 } from "./codecs/png-chunks.js";
import { isCompressed, newCompressedData, newImageData } from "./index.js";
import { viewOf } from "./raster.js";

const FOLDER = path.join(__dirname, "../../../fixtures/love/images/files");
const samples = fs.readdirSync(FOLDER).map((name) => [name, new Uint8Array(fs.readFileSync(path.join(FOLDER, name)))]);

const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
const join = (...parts) => new Uint8Array(Buffer.concat(parts));
samples.push(
  ["pkm", latin1(`PKM 20\0\x03\0\x08\0\x04\0\x07\0\x03${"x".repeat(32)}`)],
  ["astc", latin1(`\x13\xab\xa1\x5c\x05\x04\x01\x09\0\0\x04\0\0\x01\0\0${"y".repeat(32)}`)],
  [
    "ktx",
    join(latin1("\xabKTX 11\xbb\r\n\x1a\n"), words(0x04030201, 0, 1, 0, 0x9275, 0, 4, 4, 0, 0, 1, 1, 0, 8, 1, 2)),
  ],
  ["pvr", join(latin1("PVR\x03"), words(0, 12, 0, 0, 1, 4, 4, 1, 1, 1, 1, 0, 7, 7))],
);

/** Makes a damaged PNG's checksums right again, so that the damage gets past them. */
function resealed(bytes) {
  const view = viewOf(bytes);
  for (let at = 8; at + 12 <= bytes.length;) {
    const end = at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length) break;
    view.setInt32(end, crc32(view, at + 4, end));
    at = end + 4;
  }
  return bytes;
}

function load(bytes) {
  const file = new FileData(bytes, "sample");
  return isCompressed(file) ? newCompressedData(file) : newImageData(file);
}

test.each(samples)("%s, when damaged, gives an image or a LoveError", (name, original) => {
  const edit = fc.tuple(
    fc.oneof(fc.nat(60), fc.nat(original.length)),
    fc.oneof(fc.constantFrom(0, 1, 127, 255), fc.nat(255)),
  );
  const length = fc.oneof(fc.constant(original.length), fc.nat(original.length));
  expect(load(original).getSize()).toBeGreaterThan(0);
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), length, (edits, kept) => {
      const bytes = original.slice(0, kept);
      for (const [at, value] of edits) bytes[at] = value;
      try {
        return load(name.endsWith(".png") ? resealed(bytes) : bytes).getSize() > 0;
      } catch (error) {
        if (!(error instanceof LoveError)) throw error;
      }
    }),
    { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 60) },
  );
});

test("PNG agrees with pngjs both ways, under every filter", () => {
  const picture = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.uint8Array({ minLength: 180, maxLength: 180 }));
  fc.assert(
    fc.property(picture, fc.nat(4), fc.constantFrom(2, 6), ([width, noise], filterType, colorType) => {
      const pixels = noise.slice(0, width * 20).map((value, i) => (colorType === 2 && i % 4 === 3 ? 255 : value));
      const file = PNG.sync.write(Object.assign(new PNG({ width, height: 5 }), { data: Buffer.from(pixels) }), {
        filterType,
        colorType,
      });
      const image = load(file);
      expect([...image.bytes]).toEqual([...pixels]);
      expect([...PNG.sync.read(Buffer.from(image.encode("png").bytes)).data]).toEqual([...pixels]);
    }),
    { seed: 3, numRuns: 60 },
  );
});

describe("a PNG cannot ask for more memory than it fills", () => {
  function pngWith(side, inflatedSize) {
    const start = newImageData(1, 1).encode("png").bytes.slice(0, 33);
    const data = zlibSync(new Uint8Array(inflatedSize));
    const bytes = join(start, latin1("....IDAT"), data, latin1("....\0\0\0\0IEND...."));
    [16, 20].forEach((at) => viewOf(bytes).setUint32(at, side));
    viewOf(bytes).setUint32(33, data.length);
    return resealed(bytes);
  }

  test("the right amount loads", () => expect(load(pngWith(2, 18)).getSize()).toBe(16));
  test("more data than pixels", () => expect(() => load(pngWith(2, 1e6))).toThrow("invalid decompressed idat size"));
  test("more pixels than data", () => expect(() => load(pngWith(60000, 18))).toThrow("invalid decompressed idat size"));
});

test("an image too large for memory is an ordinary error", () => {
  expect(() => newImageData(100000, 100000)).toThrow(new LoveError("Out of memory"));
});
