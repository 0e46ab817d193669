import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import { FileData } from "./file-data.js";
import { findEntry } from "./search-path.js";
import { isFile } from "./tree.js";

/** A file among the game's files or in its save folder. */
export class File extends LoveObject {
  static override readonly typeName: string = "File";

  constructor(private readonly filename: string) {
    super();
  }

  /** @internal */
  readData(): FileData {
    const entry = findEntry(this.filename);
    if (!isFile(entry)) throw new LoveError(`Could not open file ${this.filename}. Does not exist.`);
    return new FileData(entry.read().slice(), this.filename);
  }
}
