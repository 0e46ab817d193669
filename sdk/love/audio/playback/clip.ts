import { onStop } from "../../core/lifecycle.js";
import { FileData } from "../../filesystem/file-data.js";
import { findEntry } from "../../filesystem/search-path.js";
import { type FileSource, readSource } from "../../filesystem/source.js";
import { type FileEntry, isFile } from "../../filesystem/tree.js";
import { Writer } from "../../filesystem/writer.js";
import { LateReader } from "../../sound/late-reader.js";
import { openSound } from "../../sound/open.js";
import type { SoundReader } from "../../sound/reader.js";
import { MIX_RATE } from "./output.js";
import { copyChannel } from "./track.js";

const STEP_FRAMES = 8192;
const WARMING_MILLISECONDS = 3;
const MAX_CACHED_FILE_SIZE = 4 * 2 ** 20;
const MAX_CACHE_SIZE = 48 * 2 ** 20;

interface CachedClip {
  origin: FileEntry | undefined;
  bytes: Uint8Array;
  clip: Clip;
  /** The bytes that it takes, once decoded. */
  size: number;
}

const toWarm = new Set<Clip>();
let warmingTimer: ReturnType<typeof setTimeout> | undefined;
/** Oldest first. */
const clipsByName = new Map<string, CachedClip>();
let cacheSize = 0;

/** A sound that all its sources share, with its decoded form if it is short enough to be played whole. */
export class Clip {
  private buffer: AudioBuffer | undefined;
  private decoded = 0;

  constructor(readonly reader: SoundReader) {}

  /** Decodes in the background, so that neither loading nor the first play has to wait. */
  warm(): void {
    if (this.decoded >= this.reader.frameCount || typeof AudioBuffer === "undefined") return;
    toWarm.add(this);
    warmingTimer ??= setTimeout(warmSome);
    onStop(forgetClips);
  }

  /** Its stated rate is that of the mix whatever the real one, since browsers accept only a narrow range. */
  whole(): AudioBuffer {
    while (!this.decodeStep());
    return this.buffer as AudioBuffer;
  }

  /** Returns whether the clip is complete. */
  decodeStep(): boolean {
    const { reader, decoded } = this;
    const length = Math.max(1, reader.frameCount);
    if (decoded >= length) return true;
    this.buffer ??= new AudioBuffer({ length, numberOfChannels: reader.channels, sampleRate: MIX_RATE });
    const pcm = reader.read(decoded, STEP_FRAMES);
    for (let channel = 0; channel < reader.channels; channel++) {
      copyChannel(reader, pcm, channel, 0, this.buffer.getChannelData(channel).subarray(decoded));
    }
    this.decoded += STEP_FRAMES;
    return false;
  }
}

function warmSome(): void {
  const deadline = performance.now() + WARMING_MILLISECONDS;
  for (const clip of toWarm) {
    let isComplete = false;
    while (!isComplete && performance.now() < deadline) isComplete = clip.decodeStep();
    if (!isComplete) break;
    toWarm.delete(clip);
  }
  warmingTimer = toWarm.size > 0 ? setTimeout(warmSome, WARMING_MILLISECONDS) : undefined;
}

function forgetClips(): void {
  clearTimeout(warmingTimer);
  warmingTimer = undefined;
  toWarm.clear();
  clipsByName.clear();
  cacheSize = 0;
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function evict(name: string): void {
  cacheSize -= clipsByName.get(name)?.size ?? 0;
  clipsByName.delete(name);
}

/** The entry of a file whose bytes cannot change. */
function settledEntry(from: FileSource): FileEntry | undefined {
  const entry = typeof from === "string" ? findEntry(from) : undefined;
  return isFile(entry) && !(entry instanceof Writer) ? entry : undefined;
}

/** Many games load a file anew for every shot, so recent clips are kept, and their files not even read again. */
export function clipOfFile(from: FileSource): Clip {
  const origin = settledEntry(from);
  if (origin?.late && !origin.late.bytes) return new Clip(new LateReader(origin.late, from as string));
  const known = origin && clipsByName.get(from as string);
  if (known && known.origin === origin) return remember(from as string, known);
  const file = origin ? new FileData(origin.read(), from as string) : readSource(from);
  const { bytes } = file;
  if (bytes.length > MAX_CACHED_FILE_SIZE) return new Clip(openSound(file));
  const name = file.getFilename();
  const cached = clipsByName.get(name);
  if (cached && areEqual(cached.bytes, bytes)) return remember(name, { ...cached, origin });
  const reader = openSound(file);
  const decodedSize = Math.min(reader.frameCount * reader.channels * 4, MAX_CACHE_SIZE / 4);
  return remember(name, { origin, bytes, clip: new Clip(reader), size: bytes.length + decodedSize });
}

function remember(name: string, cached: CachedClip): Clip {
  evict(name);
  clipsByName.set(name, cached);
  cacheSize += cached.size;
  while (cacheSize > MAX_CACHE_SIZE) evict(clipsByName.keys().next().value as string);
  onStop(forgetClips);
  return cached.clip;
}
