import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { type ByteSource, bytesOf } from "./container.js";

/**
 * A way to make a digest.
 * @luaEnum hash function
 */
export type HashFunction = "md5" | "sha1" | "sha224" | "sha256" | "sha384" | "sha512";

/** The digest of some bytes, as raw bytes. `encode` turns it into the usual hex. */
export function hash(hashFunction: HashFunction, source: ByteSource): Uint8Array {
  return { md5, sha1, sha224, sha256, sha384, sha512 }[hashFunction](bytesOf(source));
}
