export { ByteData, newByteData } from "./byte-data.js";
export { compress } from "./compress.js";
export { CompressedData, type CompressedDataFormat } from "./compressed-data.js";
export type { ByteSource, ContainerType } from "./container.js";
export { DataView, newDataView } from "./data-view.js";
export { decompress } from "./decompress.js";
export { decode, encode, type EncodeFormat } from "./encoding.js";
export { hash, type HashFunction } from "./hash.js";
export { getPackedSize, pack, unpack } from "./pack.js";
