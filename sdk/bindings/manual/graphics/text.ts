// print and printf. Nothing here allocates.
import type { Color } from "../../../love/core/types.js";
import type { ColoredText } from "../../../love/graphics/text/characters.js";
import { getFont } from "../../../love/graphics/text/current-font.js";
import type { Font } from "../../../love/graphics/text/font.js";
import type { AlignMode } from "../../../love/graphics/text/layout.js";
import { drawText } from "../../../love/graphics/text/print.js";
import { rawLength } from "../../../lua/table/raw.js";
import { checkFont, isFont } from "../../generated/checks/graphics.js";
import { isTransform } from "../../generated/checks/math.js";
import { checkNumber, checkText, Choices, item, none, type Results, Table, type Value } from "../../support/index.js";
import { checkColor, checkPlacement } from "./arguments.js";

const alignments = /* @__PURE__ */ new Choices<AlignMode>("alignment", ["left", "center", "right", "justify"]);

const pieces: (Color | string)[] = [];
const colors: [number, number, number, number][] = [];

/** A string, or a table of colours and strings, which is valid until the next call. */
function checkColoredText(value: Value): string | ColoredText {
  if (!(value instanceof Table)) return checkText(value, 1);
  const length = rawLength(value);
  for (let i = 0, used = 0; i < length; i++) {
    const piece = item(value, i + 1);
    if (piece instanceof Table) {
      const parts = checkColor(1, piece);
      const color = (colors[used++] ??= [1, 1, 1, 1]);
      for (let part = 0; part < 4; part++) color[part] = parts[part];
      pieces[i] = color;
    } else {
      pieces[i] = checkText(piece, 1);
    }
  }
  pieces.length = length;
  return pieces;
}

function checkAlignment(value: Value, at: number): AlignMode {
  return value === undefined ? "left" : alignments.check(value, at);
}

// prettier-ignore
export function print(text: Value, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value): Results {
  const content = checkColoredText(text);
  if (typeof a === "object" && isFont(a)) drawText(content, checkFont(a, 2), checkPlacement(3, b, c, d, e, f, g, h, i, j));
  else drawText(content, getFont(), checkPlacement(2, a, b, c, d, e, f, g, h, i));
  return none;
}

/** `x` is argument `at`. */
// prettier-ignore
function drawWrapped(text: string | ColoredText, font: Font, at: number, x: Value, y: Value, limit: Value, align: Value, angle: Value, scaleX: Value, scaleY: Value, originX: Value, originY: Value, shearX: Value, shearY: Value): void {
  const hasTransform = typeof x === "object" && isTransform(x);
  // The limit and the alignment stand between the position and the angle.
  const local = hasTransform
    ? checkPlacement(at, x, 0, 0, 1, 1, 0, 0, 0, 0)
    : checkPlacement(at + 2, checkNumber(x, at), checkNumber(y, at + 1), angle, scaleX, scaleY, originX, originY, shearX, shearY);
  if (hasTransform) drawText(text, font, local, checkNumber(y, at + 1), checkAlignment(limit, at + 2));
  else drawText(text, font, local, checkNumber(limit, at + 2), checkAlignment(align, at + 3));
}

// prettier-ignore
export function printf(text: Value, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value, k: Value, l: Value): Results {
  const content = checkColoredText(text);
  if (typeof a === "object" && isFont(a)) drawWrapped(content, checkFont(a, 2), 3, b, c, d, e, f, g, h, i, j, k, l);
  else drawWrapped(content, getFont(), 2, a, b, c, d, e, f, g, h, i, j, k);
  return none;
}
