// The compiler reads Lua text as LuaJIT does, a byte at a time: each code unit of its strings holds one.

/** Well below every engine's limit on the number of arguments. */
const PIECE_LENGTH = 8192;

/** Bytes as they are, and Unicode text as its UTF-8. */
export function asBytes(source: string | Uint8Array): string {
  const bytes = typeof source === "string" ? new TextEncoder().encode(source) : source;
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE_LENGTH) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + PIECE_LENGTH)) as string;
  }
  return text;
}

/** Unicode text for people to read. A byte that is not UTF-8 becomes U+FFFD. */
export function readable(text: string): string {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new TextDecoder().decode(bytes);
}
