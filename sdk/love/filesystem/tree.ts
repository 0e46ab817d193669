/** What a build has found out about a sound. */
export interface SoundFacts {
  readonly sampleRate: number;
  readonly bitDepth: number;
  readonly channels: number;
  readonly frameCount: number;
  readonly duration: number;
}

/** Music that is downloaded while the game runs. */
export interface LateSound {
  readonly facts: SoundFacts;
  /** Undefined until they have arrived. */
  readonly bytes: Uint8Array | undefined;
  /** When it was last missed, by `performance.now`. The latest is downloaded next. */
  wantedAt: number;
}

/** A file's contents and facts. */
export interface FileEntry {
  readonly size: number;
  /** Seconds since 1970. */
  readonly modtime: number;
  /** The bytes, which the caller must not change. */
  read(): Uint8Array;
  /** At least the first `length` bytes, where that is cheaper than `read`. */
  peek?(length: number): Uint8Array;
  /** Set where `read` may have to wait for the network. */
  readonly late?: LateSound;
}

export interface FolderEntry {
  readonly modtime: number;
  /** Each name as it was spelled, by its normalised path. */
  readonly names: Map<string, string>;
}

export type Entry = FileEntry | FolderEntry;

export function isFolder(entry: Entry | undefined): entry is FolderEntry {
  return entry !== undefined && "names" in entry;
}

export function isFile(entry: Entry | undefined): entry is FileEntry {
  return entry !== undefined && !("names" in entry);
}

export function currentModtime(): number {
  return Math.floor(Date.now() / 1000);
}

export function fileOf(bytes: Uint8Array, modtime: number = currentModtime()): FileEntry {
  return { size: bytes.length, modtime, read: () => bytes };
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function joinPath(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

/** What is left of `path` inside `folder`, or `undefined` if it lies elsewhere. */
export function pathBelow(folder: string, path: string): string | undefined {
  if (folder === "") return path;
  if (path === folder) return "";
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}

/** A path without spare slashes, or `undefined` if LÖVE refuses it: it has `.`, `..`, a colon or a backslash. */
export function cleanPath(path: string): string | undefined {
  const names = path.split("/").filter(Boolean);
  return /[:\\]/.test(path) || names.some((name) => name === "." || name === "..") ? undefined : names.join("/");
}

/** Files and folders in memory, by clean path. Paths that differ only in Unicode normalisation are one path. */
export class FileTree {
  private readonly entries = new Map<string, Entry>([["", { modtime: currentModtime(), names: new Map() }]]);
  private readonly spellings = new Map<string, Set<string>>();

  get(path: string): Entry | undefined {
    return this.entries.get(path) ?? this.entries.get(path.normalize());
  }

  /** The paths that equal `path` but for letter case. */
  spellingsOf(path: string): Iterable<string> {
    return this.spellings.get(path.normalize().toLowerCase()) ?? [];
  }

  /** Puts a file, or without one a folder, at `path`, and makes the folders above it. False if the other kind is in the way. */
  set(path: string, file?: FileEntry): boolean {
    const key = path.normalize();
    const existing = this.entries.get(key);
    if (existing) {
      if (isFolder(existing) !== !file) return false;
    } else {
      if (!this.set(parentOf(path))) return false;
      (this.get(parentOf(key)) as FolderEntry).names.set(key, nameOf(path));
      const folded = key.toLowerCase();
      this.spellings.set(folded, (this.spellings.get(folded) ?? new Set<string>()).add(key));
    }
    this.entries.set(key, file ?? existing ?? { modtime: currentModtime(), names: new Map() });
    return true;
  }

  /** Removes a file or an empty folder. */
  delete(path: string): boolean {
    const key = path.normalize();
    const entry = this.entries.get(key);
    if (!entry || key === "" || (isFolder(entry) && entry.names.size > 0)) return false;
    this.entries.delete(key);
    (this.get(parentOf(key)) as FolderEntry).names.delete(key);
    const folded = key.toLowerCase();
    this.spellings.get(folded)?.delete(key);
    if (this.spellings.get(folded)?.size === 0) this.spellings.delete(folded);
    return true;
  }

  *files(): IterableIterator<[path: string, file: FileEntry]> {
    for (const [path, entry] of this.entries) if (isFile(entry)) yield [path, entry];
  }
}
