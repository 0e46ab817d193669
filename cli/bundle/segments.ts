// A bundle's source map has millions of segments, and a codec that makes an array of each spends its time collecting them.

/** Lines and columns count from 0. Without a source, the last two mean nothing. */
type Visit = (line: number, column: number, source: number | undefined, fromLine: number, fromColumn: number) => void;

const COMMA = 44;
const SEMICOLON = 59;
const DIGITS = new Uint8Array(128);
[..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"].forEach((digit, value) => {
  DIGITS[digit.charCodeAt(0)] = value;
});

/** Calls `visit` for each segment of a source map's `mappings`, in order. */
export function eachSegment(mappings: string, visit: Visit): void {
  const fields = new Int32Array(5);
  let line = 0;
  let count = 0;
  let value = 0;
  let shift = 0;
  for (let at = 0; at <= mappings.length; at++) {
    const code = at < mappings.length ? mappings.charCodeAt(at) : COMMA;
    if (code === COMMA || code === SEMICOLON) {
      if (count > 0) visit(line, fields[0], count > 1 ? fields[1] : undefined, fields[2], fields[3]);
      count = 0;
      if (code === COMMA) continue;
      line++;
      fields[0] = 0;
      continue;
    }
    value |= (DIGITS[code] & 31) << shift;
    shift += 5;
    if (DIGITS[code] >= 32) continue;
    fields[count++] += value & 1 ? -(value >>> 1) : value >>> 1;
    value = shift = 0;
  }
}
