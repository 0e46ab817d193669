import type { Data } from "../core/data.js";
import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import { FileData } from "../filesystem/file-data.js";
import { type FileSource, readSource } from "../filesystem/source.js";
import { decodeBmp } from "./codecs/bmp.js";
import { decodeExr } from "./codecs/exr.js";
import { decodeHdr } from "./codecs/hdr.js";
import { decodeJpeg } from "./codecs/jpeg.js";
import { decodePng } from "./codecs/png.js";
import { decodeTga } from "./codecs/tga.js";
import { CompressedImageData } from "./compressed-image-data.js";
import { astc } from "./compressed/astc.js";
import { dds, decodeDds } from "./compressed/dds.js";
import { ktx } from "./compressed/ktx.js";
import { pkm } from "./compressed/pkm.js";
import { pvr } from "./compressed/pvr.js";
import { ImageData } from "./image-data.js";
import { isImageDataFormat, type PixelFormat } from "./pixel-format.js";

// Each gives nothing for a file of another kind. TGA has no signature, so it comes last.
const DECODERS = [decodePng, decodeJpeg, decodeBmp, decodeHdr, decodeExr, decodeDds, decodeTga];
const CONTAINERS = [dds, pvr, ktx, pkm, astc];

function decode(source: FileSource): ImageData {
  const file = readSource(source);
  for (const decoder of DECODERS) {
    const raster = decoder(file.bytes);
    if (raster) return new ImageData(raster.width, raster.height, raster.format, raster.bytes);
  }
  const isNameless = typeof source !== "string" && source.typeOf("Data") && !(source instanceof FileData);
  throw new LoveError(
    isNameless
      ? "Could not decode data to ImageData: unsupported encoded format"
      : `Could not decode file '${file.getFilename()}' to ImageData: unsupported file format`,
  );
}

/** Makes an image of transparent black pixels, or of a copy of `contents`. The size is in pixels. */
export function newImageData(
  width: Integer,
  height: Integer,
  format?: PixelFormat,
  contents?: Uint8Array | Data,
): ImageData;
/** Decodes a PNG, JPEG, BMP, TGA, HDR, EXR or uncompressed DDS file. */
export function newImageData(source: FileSource): ImageData;
export function newImageData(
  source: Integer | FileSource,
  height = 0,
  format: PixelFormat = "rgba8",
  contents?: Uint8Array | Data,
): ImageData {
  if (typeof source !== "number") return decode(source);
  if (!(source >= 1 && height >= 1)) throw new LoveError("Invalid image size.");
  if (!isImageDataFormat(format)) throw new LoveError("Unsupported pixel format for ImageData");
  const image = new ImageData(Math.trunc(source), Math.trunc(height), format);
  if (contents) {
    const bytes = "bytes" in contents ? contents.bytes : contents;
    if (bytes.length !== image.bytes.length) {
      throw new LoveError("The size of the raw byte string must match the ImageData's actual size in bytes.");
    }
    image.bytes.set(bytes);
  }
  return image;
}

/** Reads a DDS, KTX, PKM, PVR or ASTC file, and leaves its pixels compressed. */
export function newCompressedData(source: FileSource): CompressedImageData {
  const { bytes } = readSource(source);
  const container = CONTAINERS.find((candidate) => candidate.matches(bytes));
  if (!container) throw new LoveError("Could not parse compressed data: Unknown format.");
  const { format, srgb, levels } = container.parse(bytes);
  if (!levels.some((level) => level.bytes.length > 0))
    throw new LoveError("Could not parse compressed data: No valid data?");
  return new CompressedImageData(format, srgb, levels);
}

/** Whether a file is one for `newCompressedData`. */
export function isCompressed(source: FileSource): boolean {
  const { bytes } = readSource(source);
  return CONTAINERS.some((container) => container.matches(bytes));
}
