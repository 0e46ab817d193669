import { unpackLzma } from "./lzma.js";

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** The bytes of a module that `scripts/embed.ts` wrote. */
export function unpackEmbedded(packed: string): Uint8Array {
  return unpackLzma(fromBase64(packed));
}
