// Text and bytes convert without loss: a byte that is not valid UTF-8 stands as a lone surrogate, U+DC80 to U+DCFF.
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

/** Well below every engine's limit on the number of arguments. */
const CHUNK_LENGTH = 8192;

let strictDecoder: TextDecoder | undefined;

function decodeStrictly(bytes: Uint8Array): string | undefined {
  strictDecoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The length of the valid sequence that starts at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= lowest && bytes[at + 1] <= highest)) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

export function decodeUtf8(bytes: Uint8Array): string {
  const clean = decodeStrictly(bytes);
  if (clean !== undefined) return clean;
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    let point = length === 0 ? ESCAPE_BASE + bytes[at] : length === 1 ? bytes[at] : bytes[at] & (0xff >> (length + 1));
    for (let i = 1; i < length; i++) point = (point << 6) | (bytes[at + i] & 0x3f);
    if (point > 0xffff) units[count++] = 0xd7c0 + (point >> 10);
    units[count++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
    at += length || 1;
  }
  const pieces: string[] = [];
  for (let at = 0; at < count; at += CHUNK_LENGTH) {
    const chunk = units.subarray(at, Math.min(at + CHUNK_LENGTH, count));
    pieces.push(String.fromCharCode.apply(undefined, chunk as unknown as number[]));
  }
  return pieces.join("");
}

export function encodeUtf8(text: string): Uint8Array {
  const encoder = new TextEncoder();
  if (!ESCAPED_BYTE.test(text)) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  text.split(ESCAPED_BYTE).forEach((piece, position) => {
    if (position % 2 === 1) bytes[length++] = piece.charCodeAt(0) - ESCAPE_BASE;
    else if (piece !== "") length += encoder.encodeInto(piece, bytes.subarray(length)).written;
  });
  return bytes.slice(0, length);
}

/** Bytes as they are, and text as UTF-8. */
export function toBytes(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? encodeUtf8(content) : content;
}
