import { unpackEmbedded } from "../core/embedded.js";
import { invalidEnum, LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import { type FileSource, readSource } from "../filesystem/source.js";
import { surface } from "../window/surface.js";
import { type BMFontPages, isBMFont, newBMFontRasterizer } from "./bmfont-rasterizer.js";
import { type Face, openFace } from "./freetype/face.js";
import packedDefaultFont from "./generated/default-outlines.js";
import type { GlyphData } from "./glyph-data.js";
import { Rasterizer } from "./rasterizer.js";

/**
 * How outlines are fitted to the pixel grid. "mono" also turns smoothing off.
 * @luaEnum TrueType font hinting mode
 */
export type HintingMode = "normal" | "light" | "mono" | "none";

/** What any overload of `newRasterizer` takes. */
export type RasterizerArguments = [
  first?: Integer | FileSource,
  second?: Integer | BMFontPages,
  third?: HintingMode | number,
  fourth?: number,
];

const LOAD_FLAGS: Readonly<Record<HintingMode, number>> = { normal: 0, light: 0x10000, mono: 0x20000, none: 2 };
const DEFAULT_SIZE = 12;

let defaultFontFile: Uint8Array | undefined;

class TrueTypeRasterizer extends Rasterizer {
  constructor(
    private readonly face: Face,
    private readonly pixelSize: number,
    private readonly loadFlags: number,
    dpiScale: number,
  ) {
    super(true, face.metrics(pixelSize), dpiScale);
  }

  hasGlyph(code: number): boolean {
    return this.face.glyphIndex(code) !== 0;
  }

  rasterize(code: number): GlyphData {
    return this.face.render(this.pixelSize, code, this.loadFlags);
  }

  kerning(left: number, right: number): number {
    return this.face.kerning(this.pixelSize, left, right);
  }

  getGlyphCount(): Integer {
    return this.face.glyphCount;
  }
}

function open(
  file: Uint8Array,
  size = DEFAULT_SIZE,
  hinting: HintingMode = "normal",
  dpiScale = surface.dpiScale,
): Rasterizer {
  if (!Object.hasOwn(LOAD_FLAGS, hinting))
    throw invalidEnum("TrueType font hinting mode", hinting, Object.keys(LOAD_FLAGS));
  const pixelSize = Math.round(Math.fround(Math.trunc(size) * Math.fround(dpiScale))) | 0;
  if (pixelSize <= 0) throw new LoveError(`Invalid TrueType font size: ${pixelSize}`);
  const face = openFace(file);
  if (typeof face === "number") {
    throw new LoveError(
      `TrueType Font loading error: FT_New_Face failed: 0x${face.toString(16)} (problem with font file?)`,
    );
  }
  return new TrueTypeRasterizer(face, pixelSize, LOAD_FLAGS[hinting], Math.fround(dpiScale));
}

function trueTypeFrom(...[first, second, third, fourth]: RasterizerArguments): Rasterizer {
  if (first === undefined || typeof first === "number") {
    defaultFontFile ??= unpackEmbedded(packedDefaultFont);
    return open(defaultFontFile, first, second as HintingMode | undefined, third as number | undefined);
  }
  return open(readSource(first).bytes, second as number | undefined, third as HintingMode | undefined, fourth);
}

export function rasterizerFrom(...values: RasterizerArguments): Rasterizer {
  const [first, second, third] = values;
  if (first === undefined || typeof first === "number" || typeof second === "number") return trueTypeFrom(...values);
  if (second !== undefined) return newBMFontRasterizer(first, second, third as number | undefined);
  const file = readSource(first);
  if (isBMFont(file.bytes)) return newBMFontRasterizer(file);
  if (typeof openFace(file.bytes) === "number") throw new LoveError(`Invalid font file: ${file.getFilename()}`);
  return open(file.bytes);
}

/** The default font. `size` is in units, 12 if left out; `dpiScale` is pixels to a unit, the window's if left out. */
export function newTrueTypeRasterizer(size?: Integer, hinting?: HintingMode, dpiScale?: number): Rasterizer;
/** Reads a TrueType, OpenType or other file that FreeType knows. */
export function newTrueTypeRasterizer(
  source: FileSource,
  size?: Integer,
  hinting?: HintingMode,
  dpiScale?: number,
): Rasterizer;
export function newTrueTypeRasterizer(...values: RasterizerArguments): Rasterizer {
  return trueTypeFrom(...values);
}

/** The default font. `size` is in units, 12 if left out; `dpiScale` is pixels to a unit, the window's if left out. */
export function newRasterizer(size?: Integer, hinting?: HintingMode, dpiScale?: number): Rasterizer;
/** Reads a TrueType or OpenType file. */
export function newRasterizer(source: FileSource, size: Integer, hinting?: HintingMode, dpiScale?: number): Rasterizer;
/** Reads a BMFont. Without `pages`, it also reads a TrueType or OpenType file, at size 12. */
export function newRasterizer(source: FileSource, pages?: BMFontPages, dpiScale?: number): Rasterizer;
export function newRasterizer(...values: RasterizerArguments): Rasterizer {
  return rasterizerFrom(...values);
}
