import { Data } from "../core/data.js";
import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import type { Integer } from "../core/types.js";
import { decodeUtf8, toBytes } from "../core/utf8.js";
import { FileData } from "./file-data.js";
import { missingFile } from "./missing.js";
import { findEntry } from "./search-path.js";
import { filesystemState } from "./state.js";
import { cleanPath, fileOf, isFolder, type Entry, type FileEntry } from "./tree.js";
import { Writer } from "./writer.js";

/**
 * Closed, reading, writing from empty, or appending.
 * @luaEnum file open mode
 */
export type FileMode = "c" | "r" | "w" | "a";

/**
 * When the desktop hands writes to the disk. Here every write can be read back at once.
 * @luaEnum file buffer mode
 */
export type BufferMode = "none" | "line" | "full";

/** What can be written: text, which is stored as UTF-8, or bytes. */
export type FileContents = string | Uint8Array | Data;

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** The desktop opens a folder, and fails only when it is read. */
const OPENED_FOLDER: FileEntry = {
  size: 0,
  modtime: 0,
  read() {
    throw new LoveError("Could not read from file.");
  },
};

/** A file among the game's files or in its save folder. Positions are bytes from its start. */
export class File extends LoveObject {
  static override readonly typeName: string = "File";

  private mode: FileMode = "c";
  private contents: FileEntry | undefined;
  private writer: Writer | undefined;
  private position = 0;
  private buffering: [BufferMode, number] = ["none", 0];

  /** @internal */
  constructor(private readonly filename: string) {
    super();
  }

  /**
   * Opens the file, and throws if it cannot. Writing goes to the save folder. False if it is open already.
   * @luaFailure nil
   */
  open(mode: FileMode): boolean {
    if (mode === "c") return true;
    if (mode === "r") {
      const entry = this.find();
      if (!entry) throw missingFile(this.filename);
      if (this.contents) return false;
      this.contents = isFolder(entry) ? OPENED_FOLDER : fileOf(entry.read());
    } else {
      if (this.contents) return false;
      const writer = this.openWriter(mode === "a");
      if (typeof writer === "string") throw new LoveError(`Could not open file ${this.filename} (${writer})`);
      this.writer = writer;
      this.contents = writer.file;
    }
    this.position = mode === "a" ? this.contents.size : 0;
    this.mode = mode;
    return true;
  }

  /** Closes the file, and has what was written stored. False if it was not open. */
  close(): boolean {
    if (!this.contents) return false;
    this.writer?.store();
    this.contents = this.writer = undefined;
    this.mode = "c";
    return true;
  }

  /** Whether the file is open. */
  isOpen(): boolean {
    return this.contents !== undefined;
  }

  /** How the file is open, or "c". */
  getMode(): FileMode {
    return this.mode;
  }

  /** The path that the file was made with. */
  getFilename(): string {
    return this.filename;
  }

  /** What follows the path's last dot, or "". */
  getExtension(): string {
    return /\.([^.]*)$/.exec(this.filename)?.[1] ?? "";
  }

  /**
   * The size in bytes. Throws if the file does not exist.
   * @luaFailure nil
   */
  getSize(): Integer {
    return this.whileOpen((contents) => contents.size);
  }

  /**
   * Reads `size` bytes, or the rest, as text. A closed file is read from its start. Also gives the count of bytes.
   * @typescriptOnly
   */
  read(size?: Integer): [contents: string, size: Integer];
  /**
   * The same.
   * @typescriptOnly
   */
  read(container: "string", size?: Integer): [contents: string, size: Integer];
  /**
   * The same, as bytes.
   * @typescriptOnly
   */
  read(container: "data", size?: Integer): [contents: FileData, size: Integer];
  read(first?: Integer | "string" | "data", size?: Integer): [contents: string | FileData, size: Integer] {
    const data = this.readData(typeof first === "string" ? size : first);
    return [first === "data" ? data : decodeUtf8(data.bytes), data.getSize()];
  }

  /** @internal */
  readData(size: Integer = -1): FileData {
    return this.whileOpen((contents) => {
      if (size < -1) throw new LoveError("Invalid read size.");
      if (this.mode !== "r") throw new LoveError("File is not opened for reading.");
      const bytes = contents.read().slice(this.position, size < 0 ? undefined : this.position + size);
      this.position += bytes.length;
      return new FileData(bytes, this.filename);
    });
  }

  /**
   * Each line from the start of the file, without its line ending. The file is closed after the last.
   * @typescriptOnly
   */
  lines(): IterableIterator<string> {
    const next = this.lineReader();
    return (function* () {
      for (let line = next(); line; line = next()) yield decodeUtf8(line);
    })();
  }

  /** @internal */
  lineReader(): () => Uint8Array | undefined {
    if (this.mode !== "r") this.close();
    if (!this.contents) this.open("r");
    let start = 0;
    return () => {
      if (this.mode !== "r" || !this.contents) throw new LoveError("File needs to stay in read mode.");
      const bytes = this.contents.read();
      if (start >= bytes.length) return void this.close();
      const feed = bytes.indexOf(LINE_FEED, start);
      const line = bytes.subarray(start, feed < 0 ? undefined : feed);
      start += line.length + 1;
      return line.at(-1) === CARRIAGE_RETURN ? line.subarray(0, -1) : line;
    };
  }

  /**
   * Writes the contents, or their first `size` bytes. Throws unless the file is open for writing.
   * @luaFailure nil
   */
  write(contents: FileContents, size?: Integer): boolean {
    const writer = this.requireWriter();
    if (size !== undefined && size < 0) throw new LoveError("Invalid write size.");
    const bytes = contents instanceof Data ? contents.bytes : toBytes(contents);
    this.position = writer.write(this.position, bytes.subarray(0, size));
    return true;
  }

  /**
   * Has what was written so far stored. Throws unless the file is open for writing.
   * @luaFailure nil
   */
  flush(): boolean {
    this.requireWriter().store();
    return true;
  }

  /** Whether reading has reached the end. True of a closed file. */
  isEOF(): boolean {
    return !this.contents || (this.mode === "r" && this.position >= this.contents.size);
  }

  /**
   * The position of the next read or write. Throws if the file is closed.
   * @luaFailure nil
   */
  tell(): number {
    if (!this.contents) throw new LoveError("Invalid position.");
    return this.position;
  }

  /** Moves to a position. False if the file is closed or the position negative. */
  seek(position: number): boolean {
    if (!this.contents || !(position >= 0 && position <= Number.MAX_SAFE_INTEGER)) return false;
    this.position = Math.trunc(position);
    return true;
  }

  /** Sets what `getBuffer` reports. False for a negative size. */
  setBuffer(mode: BufferMode, size: Integer = 0): boolean {
    if (size < 0) return false;
    this.buffering = [mode, mode === "none" && this.contents ? 0 : size];
    return true;
  }

  /** The buffer mode, and the buffer's size in bytes. */
  getBuffer(): [mode: BufferMode, size: Integer] {
    return [...this.buffering];
  }

  /** @internal */
  protected find(): Entry | undefined {
    return findEntry(this.filename);
  }

  /** @internal */
  protected openWriter(appends: boolean): Writer | string {
    const path = cleanPath(this.filename);
    if (path === undefined) return "filename is illegal or insecure";
    return Writer.open(filesystemState().saves, path, appends);
  }

  protected override dispose(): void {
    this.close();
  }

  private requireWriter(): Writer {
    if (!this.writer) throw new LoveError("File is not opened for writing.");
    return this.writer;
  }

  private whileOpen<Result>(work: (contents: FileEntry) => Result): Result {
    if (this.contents) return work(this.contents);
    this.open("r");
    try {
      return this.whileOpen(work);
    } finally {
      this.close();
    }
  }
}
