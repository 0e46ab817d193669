import type { Data } from "../core/data.js";
import { File } from "./file.js";
import { FileData } from "./file-data.js";

/** A file to load: its path among the game's files, a File, or its bytes. */
export type FileSource = string | File | Data;

/** The contents of a source. Those of a Data are shared, not copied, and its name is "" unless it is a FileData. */
export function readSource(source: FileSource): FileData {
  if (typeof source === "string") return new File(source).readData();
  if (source instanceof File) return source.readData();
  return source instanceof FileData ? source : new FileData(source.bytes, "");
}
