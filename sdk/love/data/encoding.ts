import type { Integer } from "../core/types.js";
import { allocate, type ByteData } from "./byte-data.js";
import { type ByteSource, bytesOf, contain, type ContainerType } from "./container.js";

/**
 * A way to write bytes as text.
 * @luaEnum encode format
 */
export type EncodeFormat = "base64" | "hex";

const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const HEX_DIGITS = "0123456789abcdef";
const PADDING = 61;
const NEWLINE = 10;

/** Each byte's value as a digit, or `otherwise`. */
function digitValues(otherwise: number, ...alphabets: string[]): Int8Array {
  const values = new Int8Array(256).fill(otherwise);
  for (const digits of alphabets) for (let i = 0; i < digits.length; i++) values[digits.charCodeAt(i)] = i;
  return values;
}

function toBase64(bytes: Uint8Array, lineLength: number): Uint8Array {
  const groups = Math.ceil(bytes.length / 3);
  const groupsPerLine = lineLength > 0 ? Math.max(Math.floor(lineLength / 4), 1) : Infinity;
  const text = allocate(4 * groups + Math.floor(groups / groupsPerLine));
  let size = 0;
  for (let at = 0, inLine = 0; at < bytes.length; at += 3) {
    const bits = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    text[size++] = BASE64_DIGITS.charCodeAt(bits >> 18);
    text[size++] = BASE64_DIGITS.charCodeAt((bits >> 12) & 63);
    text[size++] = at + 1 < bytes.length ? BASE64_DIGITS.charCodeAt((bits >> 6) & 63) : PADDING;
    text[size++] = at + 2 < bytes.length ? BASE64_DIGITS.charCodeAt(bits & 63) : PADDING;
    if (++inLine === groupsPerLine) {
      text[size++] = NEWLINE;
      inLine = 0;
    }
  }
  return text;
}

function fromBase64(text: Uint8Array): Uint8Array {
  const values = digitValues(-1, BASE64_DIGITS);
  const bytes = allocate(Math.floor((text.length * 3) / 4));
  let size = 0;
  for (let at = 0, bits = 0, bitCount = 0; at < text.length; at++) {
    const value = values[text[at]];
    if (value < 0) continue;
    bits = (bits << 6) | value;
    bitCount += 6;
    if (bitCount >= 8) bytes[size++] = bits >> (bitCount -= 8);
  }
  return bytes.subarray(0, size);
}

function toHex(bytes: Uint8Array): Uint8Array {
  const text = allocate(2 * bytes.length);
  for (let at = 0; at < bytes.length; at++) {
    text[2 * at] = HEX_DIGITS.charCodeAt(bytes[at] >> 4);
    text[2 * at + 1] = HEX_DIGITS.charCodeAt(bytes[at] & 15);
  }
  return text;
}

function fromHex(text: Uint8Array): Uint8Array {
  const values = digitValues(0, HEX_DIGITS, HEX_DIGITS.toUpperCase());
  const digits = /^0x$/i.test(String.fromCharCode(text[0], text[1])) ? text.subarray(2) : text;
  const bytes = allocate(Math.ceil(digits.length / 2));
  for (let at = 0; at < digits.length; at++) bytes[at >> 1] |= values[digits[at]] << (at % 2 === 0 ? 4 : 0);
  return bytes;
}

/**
 * Writes bytes as ASCII. With a `lineLength`, base64 breaks into lines of at most that many characters.
 * @typescriptOnly
 */
export function encode(container: "data", format: EncodeFormat, source: ByteSource, lineLength?: Integer): ByteData;
/**
 * Writes bytes as ASCII, into plain bytes. Base64 breaks into lines of at most `lineLength`.
 * @typescriptOnly
 */
export function encode(container: "string", format: EncodeFormat, source: ByteSource, lineLength?: Integer): Uint8Array;
/** Writes bytes as ASCII, into either kind of container. */
export function encode(
  container: ContainerType,
  format: EncodeFormat,
  source: ByteSource,
  lineLength?: Integer,
): ByteData | Uint8Array;
export function encode(
  container: ContainerType,
  format: EncodeFormat,
  source: ByteSource,
  lineLength: Integer = 0,
): ByteData | Uint8Array {
  return contain(container, format === "hex" ? toHex(bytesOf(source)) : toBase64(bytesOf(source), lineLength));
}

/**
 * Undoes `encode`. Base64 skips characters that are not its digits, and hex reads them as 0.
 * @typescriptOnly
 */
export function decode(container: "data", format: EncodeFormat, source: ByteSource): ByteData;
/**
 * Undoes `encode`, into plain bytes.
 * @typescriptOnly
 */
export function decode(container: "string", format: EncodeFormat, source: ByteSource): Uint8Array;
/** Undoes `encode`, into either kind of container. */
export function decode(container: ContainerType, format: EncodeFormat, source: ByteSource): ByteData | Uint8Array;
export function decode(container: ContainerType, format: EncodeFormat, source: ByteSource): ByteData | Uint8Array {
  return contain(container, format === "hex" ? fromHex(bytesOf(source)) : fromBase64(bytesOf(source)));
}
