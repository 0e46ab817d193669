export * from "./contents.js";
export { DroppedFile } from "./dropped-file.js";
export { File, type BufferMode, type FileContents, type FileMode } from "./file.js";
export { FileData } from "./file-data.js";
export * from "./info.js";
export * from "./locations.js";
export * from "./mount.js";
export type { FileSource } from "./source.js";
