import { Data } from "../core/data.js";
import { toBytes } from "../core/utf8.js";
import { ByteData } from "./byte-data.js";

/**
 * The form of a result: a Data object, or plain bytes, which are a string in Lua.
 * @luaEnum container type
 */
export type ContainerType = "data" | "string";

/** Bytes to work on. Text counts as its UTF-8. */
export type ByteSource = Data | Uint8Array | string;

export function bytesOf(source: ByteSource): Uint8Array {
  return source instanceof Data ? source.bytes : toBytes(source);
}

export function contain(container: ContainerType, bytes: Uint8Array): ByteData | Uint8Array {
  return container === "data" ? new ByteData(bytes) : bytes;
}
