import type { Color } from "../../core/types.js";
import { codeAt } from "../../font/code-points.js";
import { clampPart, multiplyParts, packColor, WHITE } from "../color.js";

/** Strings, each in the colour that last came before it, or in white. */
export type ColoredText = readonly (Color | string)[];

/** The colour that the colours of a text are multiplied by. */
export interface Tint {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
  readonly packedColor: number;
}

export const NO_TINT: Tint = { red: 1, green: 1, blue: 1, alpha: 1, packedColor: WHITE };

export const NEWLINE = 10;
export const RETURN = 13;
export const SPACE = 32;

/** The text that is being laid out, less its carriage returns. One serves all, so that drawing allocates nothing. */
class Characters {
  codes: Int32Array = new Int32Array(256);
  colors: Int32Array = new Int32Array(256);
  count = 0;

  read(text: string | ColoredText, tint: Tint): void {
    this.count = 0;
    let color = tint.packedColor;
    if (typeof text === "string") return this.append(text, color);
    for (let i = 0; i < text.length; i++) {
      const piece = text[i];
      if (typeof piece === "string") this.append(piece, color);
      else color = tinted(piece, tint);
    }
  }

  private append(text: string, color: number): void {
    if (this.count + text.length > this.codes.length) {
      this.codes = enlarged(this.codes, this.count + text.length);
      this.colors = enlarged(this.colors, this.count + text.length);
    }
    const { codes, colors } = this;
    let { count } = this;
    for (let at = 0; at < text.length; at++) {
      const code = codeAt(text, at);
      if (code > 0xffff) at++;
      if (code === RETURN) continue;
      codes[count] = code;
      colors[count++] = color;
    }
    this.count = count;
  }
}

export const characters: Characters = /* @__PURE__ */ new Characters();

/** A copy with room for at least `length` values. */
export function enlarged(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

function tinted(color: Color, tint: Tint): number {
  return packColor(
    multiplyParts(clampPart(color[0]), tint.red),
    multiplyParts(clampPart(color[1]), tint.green),
    multiplyParts(clampPart(color[2]), tint.blue),
    Math.fround(clampPart(color[3] ?? 1) * tint.alpha),
  );
}
