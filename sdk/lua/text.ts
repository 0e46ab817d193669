// Between Lua's byte strings and JavaScript's bytes and text.

const NOT_ASCII = /[^\0-\x7f]/;
/** Well below every engine's limit on the number of arguments. */
const CHUNK_LENGTH = 8192;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function stringFromBytes(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_LENGTH) {
    pieces.push(String.fromCharCode.apply(undefined, bytes.subarray(at, at + CHUNK_LENGTH) as unknown as number[]));
  }
  return pieces.join("");
}

export function bytesFromString(string: string): Uint8Array {
  const bytes = new Uint8Array(string.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = string.charCodeAt(at);
  return bytes;
}

/** Unicode text as a Lua string, in UTF-8. */
export function stringFromText(text: string): string {
  return isAscii(text) ? text : stringFromBytes(new TextEncoder().encode(text));
}

/** A Lua string as Unicode text, for people to read: a byte that is not UTF-8 becomes U+FFFD. */
export function textFromString(string: string): string {
  return isAscii(string) ? string : new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytesFromString(string));
}
