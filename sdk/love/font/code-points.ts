import { LoveError } from "../core/error.js";

/** Why the bytes that start at `at` are not UTF-8. Each stray byte stands in the text as U+DC00 plus its value. */
function faultAt(text: string, at: number): string {
  const lead = text.charCodeAt(at) - 0xdc00;
  if (lead < 0xc0 || lead > 0xf7) return "Invalid UTF-8";
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let code = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    if (at + i >= text.length) return "Not enough space";
    const unit = text.charCodeAt(at + i);
    if (unit >> 6 !== 0xdc80 >> 6) return "Invalid UTF-8";
    code = (code << 6) | (unit & 63);
  }
  return isScalar(code) ? "Invalid UTF-8" : "Invalid code point";
}

export function isScalar(code: number): boolean {
  return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

/** The character at `at`, which takes two units if it is above U+FFFF. Broken text raises LÖVE's error. */
export function codeAt(text: string, at: number): number {
  const unit = text.charCodeAt(at);
  if (unit < 0xd800) return unit;
  const code = text.codePointAt(at);
  if (code !== undefined && isScalar(code)) return code;
  throw new LoveError(`UTF-8 decoding error: ${code === undefined ? "Not enough space" : faultAt(text, at)}`);
}

export function codesOf(text: string): number[] {
  const codes: number[] = [];
  for (let at = 0; at < text.length; at += codes.at(-1)! > 0xffff ? 2 : 1) codes.push(codeAt(text, at));
  return codes;
}

/** A code point, or the first character of a string. */
export function firstCode(glyph: string | number): number {
  return typeof glyph === "string" ? codeAt(glyph, 0) : glyph >>> 0;
}

/** Whether `has` holds for every character of some strings and code points. An empty string fails. */
export function hasEvery(glyphs: readonly (string | number)[], has: (code: number) => boolean): boolean {
  return glyphs.every((glyph) =>
    typeof glyph === "string" ? glyph !== "" && codesOf(glyph).every(has) : has(glyph >>> 0),
  );
}
