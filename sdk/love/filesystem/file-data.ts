import { Data } from "../core/data.js";

/** The contents of a file, with its name. */
export class FileData extends Data {
  static override readonly typeName: string = "FileData";

  constructor(
    bytes: Uint8Array,
    private readonly filename: string,
  ) {
    super(bytes);
  }

  /** A copy with bytes of its own. */
  clone(): FileData {
    return new FileData(this.bytes.slice(), this.filename);
  }

  /** The name that the file was opened with. */
  getFilename(): string {
    return this.filename;
  }

  /** What follows the name's last dot, or "". */
  getExtension(): string {
    const dot = this.filename.lastIndexOf(".");
    return dot < 0 ? "" : this.filename.slice(dot + 1);
  }
}
