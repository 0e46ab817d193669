// What stands behind a file handle. An open file is held whole, as a byte string.
import type { ErrorCode, FileSystem } from "../../system.js";
import { bytesFromString, stringFromBytes } from "../../text.js";

/** Files with bytes that the file system has yet to get. */
const unflushed = new Set<Stream>();

export function flushFiles(): void {
  for (const stream of [...unflushed]) stream.flush();
}

/** By itself, a file that lives only in memory. */
export class Stream {
  position = 0;
  /** Why a read or a write must fail. */
  readError: ErrorCode | undefined;
  writeError: ErrorCode | undefined;
  isSeekable = true;

  constructor(public content = "") {}

  /** Tries to make `content` longer, and returns whether it did. */
  readMore(): boolean {
    return false;
  }

  write(text: string): void {
    const { content, position } = this;
    if (position === content.length) this.content += text;
    else
      this.content = content.slice(0, position).padEnd(position, "\0") + text + content.slice(position + text.length);
    this.position += text.length;
  }

  flush(): ErrorCode | undefined {
    return undefined;
  }

  close(): ErrorCode | undefined {
    return this.flush();
  }
}

export class InputStream extends Stream {
  override writeError = "EBADF";
  override isSeekable = false;

  constructor(private readonly source: () => string) {
    super();
  }

  override readMore(): boolean {
    const more = this.source();
    this.content = this.content.slice(this.position) + more;
    this.position = 0;
    return more !== "";
  }
}

export class OutputStream extends Stream {
  override readError = "EBADF";
  override isSeekable = false;

  constructor(
    private readonly sink: (text: string) => void,
    private readonly onClose?: () => void,
  ) {
    super();
  }

  override write(text: string): void {
    this.sink(text);
  }

  override close(): undefined {
    this.onClose?.();
  }
}

class FileStream extends Stream {
  /** What was written since the last flush, or nothing if some of it went elsewhere than to the end. */
  private appended: string | undefined = "";

  constructor(
    content: string,
    private readonly files: FileSystem,
    private readonly path: string,
    private readonly alwaysAppends: boolean,
  ) {
    super(content);
  }

  override write(text: string): void {
    if (this.alwaysAppends) this.position = this.content.length;
    const isAppending = this.appended !== undefined && this.position === this.content.length;
    this.appended = isAppending ? this.appended + text : undefined;
    super.write(text);
    // A program may never close its files, and a page has no exit at which C would.
    if (unflushed.size === 0) queueMicrotask(flushFiles);
    unflushed.add(this);
  }

  override flush(): ErrorCode | undefined {
    if (!unflushed.delete(this)) return undefined;
    const { files, path, appended } = this;
    this.appended = "";
    if (appended !== undefined && files.appendFile) return files.appendFile(path, bytesFromString(appended));
    if (this.alwaysAppends) {
      // Another handle may have added to the file meanwhile.
      const stored = files.readFile(path);
      if (typeof stored !== "string") this.content = stringFromBytes(stored) + appended;
    }
    return files.writeFile(path, bytesFromString(this.content));
  }
}

/** `mode` is that of C's `fopen`. */
export function openStream(files: FileSystem, path: string, mode: string): Stream | ErrorCode {
  const [kind] = mode;
  if (kind !== "r" && kind !== "w" && kind !== "a") return "EINVAL";
  const isUpdate = mode.includes("+");
  const isExclusive = kind !== "r" && mode.includes("x");
  let stored = kind === "w" && !isExclusive ? "ENOENT" : files.readFile(path);
  if (isExclusive && stored !== "ENOENT") return "EEXIST";
  if (stored === "ENOENT" && kind !== "r") stored = files.writeFile(path, new Uint8Array()) ?? new Uint8Array();
  // C opens a directory for reading, which programs use to test for one, and fails at the first read.
  const isDirectory = stored === "EISDIR" && kind === "r" && !isUpdate;
  if (typeof stored === "string" && !isDirectory) return stored;
  const stream = new FileStream(typeof stored === "string" ? "" : stringFromBytes(stored), files, path, kind === "a");
  if (isUpdate) return stream;
  if (kind === "r") stream.writeError = "EBADF";
  stream.readError = isDirectory ? "EISDIR" : kind === "r" ? undefined : "EBADF";
  if (kind === "a") stream.position = stream.content.length;
  return stream;
}
