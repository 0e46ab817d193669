import { surface } from "../window/surface.js";

/** Opaque white, as `packColor` gives it. */
export const WHITE = -1;

/** Limits a colour part to 0 to 1, in the single precision that LÖVE keeps it in. */
export function clampPart(part: number): number {
  return part < 0 ? 0 : part > 1 ? 1 : Math.fround(part);
}

/** Four parts from 0 to 1 as a vertex's colour: a byte each, red lowest, rounded down as LÖVE does. */
export function packColor(red: number, green: number, blue: number, alpha: number): number {
  const round = Math.fround;
  return round(red * 255) | (round(green * 255) << 8) | (round(blue * 255) << 16) | (round(alpha * 255) << 24);
}

/** A colour part in the space where blending happens: linear if the game is gamma-correct. */
export function toBlendSpace(part: number): number {
  if (!surface.gammaCorrect) return part;
  return part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4;
}

/** The product of two colour parts, as it would be in the space where blending happens. */
export function multiplyParts(a: number, b: number): number {
  if (!surface.gammaCorrect) return Math.fround(a * b);
  const linear = toBlendSpace(a) * toBlendSpace(b);
  return Math.fround(linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055);
}
