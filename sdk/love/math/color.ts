import type { Color } from "../core/types.js";

/** A converted colour. It has an alpha if the given one had. */
export type ConvertedColor = [red: number, green: number, blue: number, alpha: number | undefined];

const f32 = Math.fround;

function clamp(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

/** One sRGB channel, from 0 to 1, as linear light. */
export function channelToLinear(value: number): number {
  const encoded = f32(clamp(value));
  if (encoded <= f32(0.04045)) return f32(encoded / f32(12.92));
  return f32(f32(f32(encoded + f32(0.055)) / f32(1.055)) ** f32(2.4));
}

/** One channel of linear light, from 0 to 1, as sRGB. */
export function channelToGamma(value: number): number {
  const linear = f32(clamp(value));
  if (linear <= f32(0.0031308)) return f32(linear * f32(12.92));
  return f32(f32(f32(1.055) * f32(linear ** f32(1 / f32(2.4)))) - f32(0.055));
}

export function channelToByte(value: number): number {
  return Math.floor(clamp(value) * 255 + 0.5);
}

export function channelFromByte(value: number): number {
  return clamp(Math.floor(value + 0.5) / 255);
}

function unchanged(value: number): number {
  return value;
}

type Channel = (value: number) => number;

function convert(channel: Channel, alpha: Channel, first: Color | number, g = 0, b = 0, a?: number): ConvertedColor {
  if (typeof first !== "number") return convert(channel, alpha, first[0], first[1], first[2], first[3]);
  return [channel(first), channel(g), channel(b), a === undefined ? undefined : alpha(a)];
}

/** A colour with parts from 0 to 1, as whole numbers from 0 to 255. */
export function colorToBytes(color: Color): ConvertedColor;
/** Parts from 0 to 1, as whole numbers from 0 to 255. */
export function colorToBytes(red: number, green: number, blue: number, alpha?: number): ConvertedColor;
export function colorToBytes(first: Color | number, green?: number, blue?: number, alpha?: number): ConvertedColor {
  return convert(channelToByte, channelToByte, first, green, blue, alpha);
}

/** A colour with parts from 0 to 255, as numbers from 0 to 1. */
export function colorFromBytes(color: Color): ConvertedColor;
/** Parts from 0 to 255, as numbers from 0 to 1. */
export function colorFromBytes(red: number, green: number, blue: number, alpha?: number): ConvertedColor;
export function colorFromBytes(first: Color | number, green?: number, blue?: number, alpha?: number): ConvertedColor {
  return convert(channelFromByte, channelFromByte, first, green, blue, alpha);
}

/** An sRGB colour as linear light. Parts run from 0 to 1, and alpha stays as it is. */
export function gammaToLinear(color: Color): ConvertedColor;
/** The parts of an sRGB colour, from 0 to 1, as linear light. Alpha stays as it is. */
export function gammaToLinear(red: number, green: number, blue: number, alpha?: number): ConvertedColor;
/** One sRGB channel, from 0 to 1, as linear light. */
export function gammaToLinear(channel: number): number;
export function gammaToLinear(first: Color | number, g?: number, b?: number, a?: number): ConvertedColor | number {
  if (typeof first === "number" && g === undefined) return channelToLinear(first);
  return convert(channelToLinear, unchanged, first, g, b, a);
}

/** A colour in linear light as sRGB. Parts run from 0 to 1, and alpha stays as it is. */
export function linearToGamma(color: Color): ConvertedColor;
/** The parts of a colour in linear light, from 0 to 1, as sRGB. Alpha stays as it is. */
export function linearToGamma(red: number, green: number, blue: number, alpha?: number): ConvertedColor;
/** One channel of linear light, from 0 to 1, as sRGB. */
export function linearToGamma(channel: number): number;
export function linearToGamma(first: Color | number, g?: number, b?: number, a?: number): ConvertedColor | number {
  if (typeof first === "number" && g === undefined) return channelToGamma(first);
  return convert(channelToGamma, unchanged, first, g, b, a);
}
