// Music arrives while the game runs, one file at a time, and what is being played comes first.
import { LoveError } from "../love/core/error.js";
import type { FileEntry, LateSound, SoundFacts } from "../love/filesystem/tree.js";

const FIRST_RETRY_MILLISECONDS = 1000;
const LAST_RETRY_MILLISECONDS = 30_000;

/** What a pack says of a file that it does not hold. The address is relative to the page. */
export interface LateFile {
  url: string;
  facts: SoundFacts;
}

/** For a game that reads the bytes themselves, which its call must return. The page waits. */
function fetchAtOnce(url: string): Uint8Array | undefined {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  // A request that blocks cannot ask for bytes. In this character set, the low byte of each character is one.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  try {
    request.send();
  } catch {
    return undefined;
  }
  const text = request.responseText;
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export class LateEntry implements FileEntry, LateSound {
  readonly late: LateSound = this;
  readonly facts: SoundFacts;
  bytes: Uint8Array | undefined;
  wantedAt = 0;
  private readonly url: string;

  constructor(
    { url, facts }: LateFile,
    readonly size: number,
    readonly modtime: number,
    private readonly head: Uint8Array,
  ) {
    this.url = url;
    this.facts = facts;
  }

  peek(length: number): Uint8Array {
    return length <= this.head.length ? this.head : this.read();
  }

  read(): Uint8Array {
    return this.bytes ?? this.accept(fetchAtOnce(this.url));
  }

  async download(cache: RequestCache, signal: AbortSignal): Promise<void> {
    this.accept(new Uint8Array(await (await fetch(this.url, { cache, signal })).arrayBuffer()));
  }

  private accept(bytes: Uint8Array | undefined): Uint8Array {
    if (bytes?.length === this.size) return (this.bytes = bytes);
    throw new LoveError(`Could not download ${this.url}. Check your connection, and that the file is on the server.`);
  }
}

/** Goes on until all have come or the game is stopped. A file that fails is tried again after the others. */
export async function downloadLateFiles(files: Iterable<[string, FileEntry]>, signal: AbortSignal): Promise<void> {
  const late = [...files].map(([, file]) => file).filter((file) => file instanceof LateEntry);
  for (let round = 0; !signal.aborted; round++) {
    const untried = late.filter((file) => !file.bytes);
    if (untried.length === 0) return;
    while (untried.length > 0 && !signal.aborted) {
      const file = untried.sort((a, b) => b.wantedAt - a.wantedAt).shift()!;
      if (file.bytes) continue;
      await file.download(round === 0 ? "default" : "reload", signal).catch((error: Error) => {
        if (round === 0 && !signal.aborted) console.warn(`Some music is silent for now. ${error.message}`);
      });
    }
    const rest = Math.min(FIRST_RETRY_MILLISECONDS * 2 ** round, LAST_RETRY_MILLISECONDS);
    await new Promise((resolve) => setTimeout(resolve, rest));
  }
}
