import type { Transform } from "../../math/transform.js";
import { type Matrix, place } from "../matrix.js";
import { batchQuads } from "../sprite.js";
import { state } from "../state.js";
import type { ColoredText } from "./characters.js";
import { getFont } from "./current-font.js";
import { Font } from "./font.js";
import { cachedLayout, cachedQuads } from "./layout-cache.js";
import { type AlignMode, layOut, Quads } from "./layout.js";

const coloredQuads = /* @__PURE__ */ new Quads();

function batchText(font: Font, quads: Quads, start: number, end: number, local: Matrix, color?: number): void {
  const { atlas } = font.glyphs;
  while (start < end) {
    const runEnd = atlas.hasOnePage ? end : quads.runEnd(start, end);
    batchQuads(atlas.texture(quads.pages[start]), quads.words, start, runEnd - start, local, color);
    start = runEnd;
  }
}

/** Draws a text at `local`. With `align`, it wraps at `limit`. */
export function drawText(text: string | ColoredText, font: Font, local: Matrix, limit = 0, align?: AlignMode): void {
  if (typeof text === "string") {
    const { start, end } = cachedLayout(font, text, limit, align);
    return batchText(font, cachedQuads, start, end, local, state.packedColor);
  }
  coloredQuads.count = 0;
  layOut(coloredQuads, font, text, state, limit, align);
  batchText(font, coloredQuads, 0, coloredQuads.count, local);
}

/** Draws text in the current font, with its top left corner at (x, y). The rest places it as for `draw`. */
export function print(
  text: string | ColoredText,
  x?: number,
  y?: number,
  angle?: number,
  scaleX?: number,
  scaleY?: number,
  originX?: number,
  originY?: number,
  shearX?: number,
  shearY?: number,
): void;
/** Draws text in the current font, placed by a Transform. */
export function print(text: string | ColoredText, transform: Transform): void;
/** Draws text in `font`, placed by a Transform. */
export function print(text: string | ColoredText, font: Font, transform: Transform): void;
/** Draws text in `font`, with its top left corner at (x, y). The rest places it as for `draw`. */
export function print(
  text: string | ColoredText,
  font: Font,
  x?: number,
  y?: number,
  angle?: number,
  scaleX?: number,
  scaleY?: number,
  originX?: number,
  originY?: number,
  shearX?: number,
  shearY?: number,
): void;
export function print(
  text: string | ColoredText,
  a?: Font | Transform | number,
  b?: Transform | number,
  c?: number,
  d?: number,
  e?: number,
  f?: number,
  g?: number,
  h?: number,
  i?: number,
  j?: number,
): void {
  if (a instanceof Font) drawText(text, a, place(b, c, d, e, f, g, h, i, j));
  else drawText(text, getFont(), place(a, b as number | undefined, c, d, e, f, g, h, i));
}

/** What follows the font in any overload of `printf`. */
type Wrapping = [
  x: number | Transform,
  y: number,
  limit?: number | AlignMode,
  align?: AlignMode,
  angle?: number,
  scaleX?: number,
  scaleY?: number,
  originX?: number,
  originY?: number,
  shearX?: number,
  shearY?: number,
];

function drawWrapped(
  text: string | ColoredText,
  font: Font,
  x: number | Transform,
  y: number,
  limit?: number | AlignMode,
  align: AlignMode = "left",
  angle?: number,
  scaleX?: number,
  scaleY?: number,
  originX?: number,
  originY?: number,
  shearX?: number,
  shearY?: number,
): void {
  if (typeof x === "object") drawText(text, font, place(x), y, (limit as AlignMode | undefined) ?? "left");
  else
    drawText(text, font, place(x, y, angle, scaleX, scaleY, originX, originY, shearX, shearY), limit as number, align);
}

/** Draws text in the current font, wrapped and aligned within `limit` units from x. The rest places it as for `draw`. */
export function printf(
  text: string | ColoredText,
  x: number,
  y: number,
  limit: number,
  align?: AlignMode,
  angle?: number,
  scaleX?: number,
  scaleY?: number,
  originX?: number,
  originY?: number,
  shearX?: number,
  shearY?: number,
): void;
/** Draws text in the current font, wrapped and aligned within `limit` units, and placed by a Transform. */
export function printf(text: string | ColoredText, transform: Transform, limit: number, align?: AlignMode): void;
/** Draws text in `font`, wrapped and aligned within `limit` units, and placed by a Transform. */
export function printf(
  text: string | ColoredText,
  font: Font,
  transform: Transform,
  limit: number,
  align?: AlignMode,
): void;
/** Draws text in `font`, wrapped and aligned within `limit` units from x. The rest places it as for `draw`. */
export function printf(
  text: string | ColoredText,
  font: Font,
  x: number,
  y: number,
  limit: number,
  align?: AlignMode,
  angle?: number,
  scaleX?: number,
  scaleY?: number,
  originX?: number,
  originY?: number,
  shearX?: number,
  shearY?: number,
): void;
export function printf(text: string | ColoredText, ...rest: Wrapping | [font: Font, ...Wrapping]): void {
  if (rest[0] instanceof Font) drawWrapped(text, ...(rest as [Font, ...Wrapping]));
  else drawWrapped(text, getFont(), ...(rest as Wrapping));
}
