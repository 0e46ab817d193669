import { inflateSync } from "fflate";

/** The bytes of a module that `scripts/embed.ts` wrote. */
export function unpackEmbedded(packed: string): Uint8Array {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return inflateSync(bytes);
}
