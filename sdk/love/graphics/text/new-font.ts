import type { Integer } from "../../core/types.js";
import type { FileSource } from "../../filesystem/source.js";
import type { BMFontPages } from "../../font/bmfont-rasterizer.js";
import { newImageRasterizer } from "../../font/image-rasterizer.js";
import { Rasterizer } from "../../font/rasterizer.js";
import { type HintingMode, type RasterizerArguments, rasterizerFrom } from "../../font/truetype-rasterizer.js";
import type { ImageData } from "../../image/image-data.js";
import { setFont } from "./current-font.js";
import { Font } from "./font.js";

type FontArguments = RasterizerArguments | [rasterizer: Rasterizer];

function fontFrom(values: FontArguments): Font {
  return new Font(values[0] instanceof Rasterizer ? values[0] : rasterizerFrom(...(values as RasterizerArguments)));
}

/** The default font. `size` is in units, 12 if left out; `dpiScale` is pixels to a unit, the window's if left out. */
export function newFont(size?: Integer, hinting?: HintingMode, dpiScale?: number): Font;
/** Loads a TrueType or OpenType file, at a size in units. */
export function newFont(source: FileSource, size: Integer, hinting?: HintingMode, dpiScale?: number): Font;
/** Loads a BMFont. Without `pages`, it also loads a TrueType or OpenType file, at size 12. */
export function newFont(source: FileSource, pages?: BMFontPages, dpiScale?: number): Font;
/** Makes a font that draws a rasterizer's glyphs. */
export function newFont(rasterizer: Rasterizer): Font;
export function newFont(...values: FontArguments): Font {
  return fontFrom(values);
}

/** Makes the default font as `newFont` does, and sets it. */
export function setNewFont(size?: Integer, hinting?: HintingMode, dpiScale?: number): Font;
/** Loads a TrueType or OpenType file as `newFont` does, and sets it. */
export function setNewFont(source: FileSource, size: Integer, hinting?: HintingMode, dpiScale?: number): Font;
/** Loads a font file as `newFont` does, and sets it. */
export function setNewFont(source: FileSource, pages?: BMFontPages, dpiScale?: number): Font;
/** Makes a font that draws a rasterizer's glyphs, and sets it. */
export function setNewFont(rasterizer: Rasterizer): Font;
export function setNewFont(...values: FontArguments): Font {
  const font = fontFrom(values);
  setFont(font);
  return font;
}

/**
 * Loads a font from a picture of the characters of `glyphs` in a row, set apart by columns in the colour of the top left
 * pixel. `extraSpacing` is in pixels.
 */
export function newImageFont(
  source: ImageData | FileSource,
  glyphs: string,
  extraSpacing?: Integer,
  dpiScale?: number,
): Font;
/** Makes a font that draws a rasterizer's glyphs. */
export function newImageFont(rasterizer: Rasterizer): Font;
export function newImageFont(
  source: ImageData | FileSource | Rasterizer,
  glyphs = "",
  extraSpacing?: Integer,
  dpiScale?: number,
): Font {
  return new Font(source instanceof Rasterizer ? source : newImageRasterizer(source, glyphs, extraSpacing, dpiScale));
}
