import { fromBase64 } from "../love/core/embedded.js";
import { LoveError } from "../love/core/error.js";
import { cleanPath, currentModtime, fileOf, FileTree } from "../love/filesystem/tree.js";
import type { GameOptions } from "./options.js";
import { readPack } from "./pack.js";

/** A download that has brought nothing for this long has failed. */
const STALL_MILLISECONDS = 60_000;
/** A file's weight in the progress bar until its size is known. */
const GUESSED_SIZE = 100_000;

interface Job {
  readonly url: string;
  size: number | undefined;
  received: number;
  isDone: boolean;
  accept(bytes: Uint8Array, type: string): void;
}

async function fetchJob(job: Job, cache: RequestCache, signal: AbortSignal, onProgress: () => void): Promise<void> {
  const request = new AbortController();
  signal.addEventListener("abort", () => request.abort(), { signal: request.signal });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const watch = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => request.abort(new Error("the connection stalled")), STALL_MILLISECONDS);
  };
  try {
    watch();
    job.received = 0;
    const response = await fetch(job.url, { cache, signal: request.signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    job.size ??= Number(response.headers.get("content-length")) || undefined;
    const chunks: Uint8Array[] = [];
    const reader = response.body?.getReader();
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      chunks.push(chunk.value);
      job.received += chunk.value.length;
      watch();
      onProgress();
    }
    const bytes = new Uint8Array(job.received);
    chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
    job.accept(bytes, response.headers.get("content-type") ?? "");
    job.isDone = true;
    onProgress();
  } finally {
    clearTimeout(timer);
  }
}

/** Gathers a game's packs and assets into one tree. A second try fetches only what failed. */
export class Download {
  readonly tree: FileTree = new FileTree();
  private readonly jobs: Job[] = [];
  private tries = 0;

  constructor({ packs = [], assets = [] }: GameOptions) {
    for (const pack of packs) {
      if ("base64" in pack) this.addPack(fromBase64(pack.base64));
      else this.addJob(pack.url, pack.size, (bytes) => this.addPack(bytes));
    }
    const encode = (path: string): string => path.split("/").map(encodeURIComponent).join("/");
    const sources = Array.isArray(assets)
      ? assets.map((path: string) => [path, encode(path)] as const)
      : Object.entries(assets);
    for (const [name, source] of sources) {
      const path = cleanPath(name.replace(/^\.\//, ""));
      if (!path)
        throw new LoveError(`"${name}" cannot name an asset. Map a plain path to it: assets: { "a.png": "${name}" }`);
      if (typeof source === "string" || source instanceof URL) {
        this.addJob(String(source), undefined, (bytes, type) => {
          // Development servers answer for a missing file with their front page.
          if (type.startsWith("text/html") && /\.(?!html?$)\w+$/.test(path))
            throw new Error("the server sent a web page in its place");
          this.tree.set(path, fileOf(bytes));
        });
      } else {
        this.tree.set(path, fileOf(new Uint8Array(source)));
      }
    }
  }

  /** Rejects, once every download has ended, with a message for the player. */
  async run(signal: AbortSignal, onProgress: (share: number) => void): Promise<void> {
    const report = (): void => {
      let [done, total] = [0, 0];
      for (const { size = GUESSED_SIZE, received, isDone } of this.jobs) {
        done += isDone ? size : Math.min(size, received);
        total += size;
      }
      onProgress(done / (total || 1));
    };
    const cache = this.tries++ === 0 ? "default" : "reload";
    const waiting = this.jobs.filter((job) => !job.isDone);
    const results = await Promise.allSettled(waiting.map((job) => fetchJob(job, cache, signal, report)));
    const failed = results.findIndex((result) => result.status === "rejected");
    if (failed < 0) return;
    const { message } = (results[failed] as PromiseRejectedResult).reason as Error;
    const advice =
      location.protocol === "file:"
        ? "A page opened from disk cannot fetch files: serve its folder, or build the game with --single-file."
        : "Check your connection, and that the file is on the server.";
    throw new LoveError(`Could not download ${waiting[failed].url} (${message.replace(/\.$/, "")}). ${advice}`);
  }

  private addJob(url: string, size: number | undefined, accept: Job["accept"]): void {
    this.jobs.push({ url, size, received: 0, isDone: false, accept });
  }

  private addPack(bytes: Uint8Array): void {
    // A time that stays the same from one visit to the next, for games that cache by it.
    const modtime = Math.min(Math.floor(Date.parse(document.lastModified) / 1000), currentModtime());
    for (const [path, file] of readPack(bytes, modtime)) this.tree.set(path, file);
  }
}
