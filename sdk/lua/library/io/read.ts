import { checkInteger } from "../../arguments.js";
import { argumentError } from "../../errors/raise.js";
import { parseNumber } from "../../number.js";
import type { Value } from "../../value.js";
import type { Stream } from "./stream.js";

/** As much as could start a number: like C's `scanf`, a read that fails does not give those bytes back. */
const NUMBER =
  /[\t-\r ]*([+-]?(?:0x[\da-f]*\.?[\da-f]*(?:p[+-]?\d*)?|inf(?:inity)?|nan|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d*)?|\.?))/iy;

function take(stream: Stream, count: number): string {
  const text = stream.content.slice(stream.position, stream.position + count);
  stream.position += text.length;
  return text;
}

function readBytes(stream: Stream, count: number): string | undefined {
  while (stream.content.length - stream.position < Math.max(count, 1) && stream.readMore());
  return stream.position < stream.content.length ? take(stream, count) : undefined;
}

function readLine(stream: Stream, keepsEnd: boolean): string | undefined {
  let end: number;
  do end = stream.content.indexOf("\n", stream.position);
  while (end < 0 && stream.readMore());
  if (end < 0) return take(stream, Infinity) || undefined;
  const line = take(stream, end + 1 - stream.position);
  return keepsEnd ? line : line.slice(0, -1);
}

function readNumber(stream: Stream): number | undefined {
  let match: RegExpExecArray | null;
  do {
    NUMBER.lastIndex = stream.position;
    match = NUMBER.exec(stream.content);
  } while (NUMBER.lastIndex === stream.content.length && stream.readMore());
  stream.position += match?.[0].length ?? 0;
  const text = match?.[1] ?? "";
  return parseNumber(text) ?? parseNumber(text.replace(/[ep][+-]?$/i, ""));
}

function readOne(stream: Stream, format: Value, position: number): Value {
  if (typeof format === "number") return readBytes(stream, checkInteger(format, position) >>> 0);
  if (typeof format !== "string") throw argumentError(position, "invalid option");
  const letter = format[format[0] === "*" ? 1 : 0];
  if (letter === "l" || letter === "L") return readLine(stream, letter === "L");
  if (letter === "a") return readBytes(stream, Infinity) ?? "";
  if (letter === "n") return readNumber(stream);
  throw argumentError(position, "invalid format");
}

/** A value for each format, up to the first that fails. The formats are the arguments from `firstPosition` on. */
export function readFormats(stream: Stream, formats: readonly Value[], firstPosition: number): Value[] {
  if (formats.length === 0) return [readLine(stream, false)];
  const values: Value[] = [];
  for (const format of formats) {
    values.push(readOne(stream, format, firstPosition + values.length));
    if (values.at(-1) === undefined) break;
  }
  return values;
}
