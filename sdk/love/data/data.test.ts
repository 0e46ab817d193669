import fc from "fast-check";
import { LoveError } from "../core/error.js";
import { decompressBytes } from "./decompress.js";
import { compress, decode, decompress, encode, hash, pack, unpack } from "./index.js";

const FORMATS = ["lz4", "zlib", "gzip", "deflate"];
const text = (bytes) => Buffer.from(bytes).toString();
const repetitive = fc.array(fc.tuple(fc.uint8Array({ maxLength: 20 }), fc.nat(60)), { maxLength: 12 }).map((runs) =>
  Uint8Array.from(
    runs.flatMap(([bytes, times]) =>
      Array(times)
        .fill([...bytes])
        .flat(),
    ),
  ),
);

describe.each(FORMATS)("%s", (format) => {
  test("gives back what went in", () => {
    const roundTrips = (bytes) => Buffer.compare(decompress("string", compress("data", format, bytes)), bytes) === 0;
    fc.assert(fc.property(repetitive, roundTrips), { seed: 1, numRuns: 60 });
    expect(roundTrips(Uint8Array.from({ length: 200_000 }, (_, i) => ((i % 70_000) ** 2 % 65_521) >> 3))).toBe(true);
  });

  test("damage gives bytes or LÖVE's error", () => {
    const whole = compress("string", format, "the rain in the plain, the rain in the main, ".repeat(9));
    const property = fc.property(fc.nat(whole.length - 1), fc.nat(255), fc.nat(3), (at, byte, cut) => {
      try {
        return decompress("string", format, whole.with(at, byte).subarray(0, whole.length - cut)).length < 1e6;
      } catch (error) {
        return error instanceof LoveError;
      }
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test("stops at the limit", () => {
    const packed = compress("string", format, new Uint8Array(200_000));
    expect(decompressBytes(format, packed, 200_000)).toHaveLength(200_000);
    expect(() => decompressBytes(format, packed, 199_999)).toThrow("holds more than 199999 bytes");
  });
});

test("base64 is the standard one, and loses nothing at any line length", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 60 }), fc.nat(20), (bytes, lineLength) => {
    const encoded = encode("string", "base64", bytes, lineLength);
    expect(text(encoded).replaceAll("\n", "")).toBe(Buffer.from(bytes).toString("base64"));
    expect(decode("data", "base64", encoded).bytes).toEqual(bytes);
  });
  fc.assert(property, { seed: 3 });
});

// Debian's LÖVE gets MD5 wrong, so this value is RFC 1321's.
test("md5", () => {
  expect(text(encode("string", "hex", hash("md5", "abc")))).toBe("900150983cd24fb0d6963f7d28e17f72");
});

test("pack takes text as UTF-8, and unpack counts offsets from 0", () => {
  const [number, bytes, next] = unpack("<hs1", pack("data", "<xhs1", -2, "é"), 1);
  expect([number, text(bytes), next]).toEqual([-2, "é", 6]);
  expect(() => pack("string", "f", "1")).toThrow("bad argument #3 to 'pack' (number expected)");
});
