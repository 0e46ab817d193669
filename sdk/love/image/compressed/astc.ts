import { LoveError } from "../../core/error.js";
import { compressedSize } from "../pixel-format.js";
import { hasText } from "../raster.js";
import { ASTC_FORMATS, type Container } from "./container.js";

const HEADER_SIZE = 16;

export const astc: Container = {
  matches: (bytes) => bytes.length > HEADER_SIZE && hasText(bytes, "\x13\xab\xa1\x5c"),
  parse(bytes) {
    const block = `${bytes[4]}x${bytes[5]}`;
    const format = ASTC_FORMATS.find((name) => name === `ASTC${block}`);
    if (!format || bytes[6] > 1)
      throw new LoveError(`Could not parse .astc file: unsupported ASTC format ${block}x${bytes[6]}.`);
    const [width, height, depth] = [7, 10, 13].map((at) => bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16));
    const end = HEADER_SIZE + compressedSize(format, width, height) * depth;
    if (end > bytes.length) throw new LoveError("Could not parse .astc file: file is too small.");
    return { format, srgb: false, levels: [{ width, height, bytes: bytes.subarray(HEADER_SIZE, end) }] };
  },
};
