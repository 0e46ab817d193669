import { LoveError } from "../../core/error.js";
import type { CompressedLevel } from "../compressed-image-data.js";
import type { CompressedFormat } from "../pixel-format.js";
import { hasText, viewOf } from "../raster.js";
import { ASTC_FORMATS, type Container, mipmapSide } from "./container.js";

const HEADER_SIZE = 64;
const FIRST_ASTC = 0x93b0;
const FIRST_SRGB_ASTC = 0x93d0;

// By OpenGL's internal format.
type FormatTable = Readonly<Record<number, CompressedFormat | undefined>>;
const LINEAR_FORMATS: FormatTable = {
  0x83f0: "DXT1",
  0x83f2: "DXT3",
  0x83f3: "DXT5",
  0x8c00: "PVR1rgb4",
  0x8c01: "PVR1rgb2",
  0x8c02: "PVR1rgba4",
  0x8c03: "PVR1rgba2",
  0x8d64: "ETC1",
  0x8dbb: "BC4",
  0x8dbc: "BC4s",
  0x8dbd: "BC5",
  0x8dbe: "BC5s",
  0x8e8c: "BC7",
  0x8e8e: "BC6hs",
  0x8e8f: "BC6h",
  0x9270: "EACr",
  0x9271: "EACrs",
  0x9272: "EACrg",
  0x9273: "EACrgs",
  0x9274: "ETC2rgb",
  0x9276: "ETC2rgba1",
  0x9278: "ETC2rgba",
};
const SRGB_FORMATS: FormatTable = {
  0x8c4c: "DXT1",
  0x8c4e: "DXT3",
  0x8c4f: "DXT5",
  0x8e8d: "BC7",
  0x9275: "ETC2rgb",
  0x9277: "ETC2rgba1",
  0x9279: "ETC2rgba",
};

export const ktx: Container = {
  matches: (bytes) =>
    bytes.length >= HEADER_SIZE &&
    hasText(bytes, "\xabKTX 11\xbb\r\n\x1a\n") &&
    (hasText(bytes, "\x01\x02\x03\x04", 12) || hasText(bytes, "\x04\x03\x02\x01", 12)),
  parse(bytes) {
    const view = viewOf(bytes);
    const word = (at: number): number => view.getUint32(at, bytes[12] === 1);
    const [glFormat, , width, height, depth, elements, faces, count, extra] = Array.from({ length: 9 }, (_, i) =>
      word(28 + 4 * i),
    );
    const linear: CompressedFormat | undefined = LINEAR_FORMATS[glFormat] ?? ASTC_FORMATS[glFormat - FIRST_ASTC];
    const format = linear ?? SRGB_FORMATS[glFormat] ?? ASTC_FORMATS[glFormat - FIRST_SRGB_ASTC];
    if (!format) throw new LoveError("Unsupported image format in KTX file.");
    if (elements > 0) throw new LoveError("Texture arrays in KTX files are not supported.");
    if (depth > 1) throw new LoveError("3D textures in KTX files are not supported.");
    if (faces > 1) throw new LoveError("Cubemap textures in KTX files are not supported.");
    const levels: CompressedLevel[] = [];
    for (let mipmap = 0, at = HEADER_SIZE + extra; mipmap < Math.max(count, 1); mipmap++) {
      const end = at + 4 > bytes.length ? Infinity : at + 4 + word(at);
      if (end > bytes.length) throw new LoveError("Could not parse KTX file: unexpected EOF.");
      levels.push({
        width: mipmapSide(width, mipmap),
        height: mipmapSide(height, mipmap),
        bytes: bytes.subarray(at + 4, end),
      });
      at += Math.ceil((end - at) / 4) * 4;
    }
    return { format, srgb: !linear, levels };
  },
};
