import { onStop } from "../core/lifecycle.js";
import type { SaveFolder } from "./saves.js";
import { currentModtime, isFile, isFolder, joinPath, nameOf, parentOf, type FileEntry } from "./tree.js";

/** Games often leave a file open. One that has been left alone this long counts as whole, and is stored. */
const QUIET_MILLISECONDS = 1000;

/** A file that can grow, in time linear in its size. */
class GrowingFile implements FileEntry {
  size = 0;
  modtime: number = currentModtime();
  private buffer = new Uint8Array(0);

  read(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  write(position: number, bytes: Uint8Array): void {
    const end = position + bytes.length;
    if (end > this.buffer.length) {
      const larger = new Uint8Array(Math.max(end, this.buffer.length * 2));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.set(bytes, position);
    this.size = Math.max(this.size, end);
    this.modtime = currentModtime();
  }
}

const unstored = new Set<Writer>();

function storeAll(): void {
  for (const writer of unstored) writer.store();
}

/** Keeps files that may be half written out of storage, when the game is cut short. */
export function abandonOpenFiles(): void {
  for (const writer of unstored) if (!writer.appends) unstored.delete(writer);
}

/** A file open for writing. The game sees each write at once; storage sees only whole files. */
export class Writer {
  readonly file: GrowingFile;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private wasWrittenLately = false;

  private constructor(
    private readonly folder: SaveFolder,
    private readonly path: string,
    readonly appends: boolean,
    kept: FileEntry | undefined,
  ) {
    this.file = kept instanceof GrowingFile ? kept : new GrowingFile();
    if (kept && kept !== this.file) this.file.write(0, kept.read());
    folder.tree.set(path, this.file);
    if (!kept) unstored.add(this);
    onStop(storeAll);
  }

  /** Opens a clean path, or gives the reason why not, in LÖVE's words. */
  static open(folder: SaveFolder, path: string, appends: boolean): Writer | string {
    const { tree } = folder;
    const spellings = [...tree.spellingsOf(parentOf(path))];
    const parent = tree.get(parentOf(path)) || spellings.length !== 1 ? parentOf(path) : spellings[0];
    if (!isFolder(tree.get(parent))) return "not found";
    const target = joinPath(parent, nameOf(path));
    const existing = tree.get(target);
    if (isFolder(existing)) return "not a file";
    return new Writer(folder, target, appends, appends && isFile(existing) ? existing : undefined);
  }

  /** Returns the position after the bytes. */
  write(position: number, bytes: Uint8Array): number {
    const start = this.appends ? this.file.size : position;
    this.file.write(start, bytes);
    unstored.add(this);
    this.wasWrittenLately = true;
    if (this.timer === undefined) this.storeWhenQuiet();
    return start + bytes.length;
  }

  store(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (unstored.delete(this)) this.folder.store(this.path, this.file);
  }

  private storeWhenQuiet(): void {
    this.wasWrittenLately = false;
    const check = (): void => {
      // A hidden page gives the game no frames, so its silence says nothing.
      const mayGoOn = this.wasWrittenLately || globalThis.document?.hidden;
      // A log never falls quiet, and what it already holds stays whole.
      if (mayGoOn && !this.appends) this.storeWhenQuiet();
      else this.store();
    };
    this.timer = setTimeout(check, QUIET_MILLISECONDS);
  }
}
