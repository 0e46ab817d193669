import { LoveError } from "../../core/error.js";
import type { CompressedFormat } from "../pixel-format.js";
import { hasText, viewOf } from "../raster.js";
import type { Container } from "./container.js";

const HEADER_SIZE = 16;
const FORMATS: readonly CompressedFormat[] = [
  "ETC1",
  "ETC2rgb",
  "ETC2rgba",
  "ETC2rgba",
  "ETC2rgba1",
  "EACr",
  "EACrg",
  "EACrs",
  "EACrgs",
];

export const pkm: Container = {
  matches: (bytes) => bytes.length > HEADER_SIZE && (hasText(bytes, "PKM 10") || hasText(bytes, "PKM 20")),
  parse(bytes) {
    const view = viewOf(bytes);
    const format = FORMATS.at(view.getUint16(6));
    if (!format) throw new LoveError("Could not parse PKM file: unsupported texture format.");
    const level = { width: view.getUint16(12), height: view.getUint16(14), bytes: bytes.subarray(HEADER_SIZE) };
    return { format, srgb: false, levels: [level] };
  },
};
