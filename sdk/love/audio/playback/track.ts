import { LoveError } from "../../core/error.js";
import type { Pcm, SoundFormat, SoundReader } from "../../sound/reader.js";

/** The samples that a source plays. */
export interface Track {
  readonly format: SoundFormat;
  /** In frames. */
  readonly length: number;
  /** The piece that holds `frame`, which must lie within the track. */
  pieceAt(frame: number): Piece;
}

export interface Piece {
  readonly start: number;
  readonly end: number;
  /** Shorter than the piece where a file is damaged. */
  readonly pcm: Pcm;
}

/** Writes one channel of `pcm`, from frame `first` on, as floats, until either array ends. */
export function copyChannel(format: SoundFormat, pcm: Pcm, channel: number, first: number, into: Float32Array): void {
  const { channels } = format;
  const [zero, scale] = format.bitDepth === 8 ? [128, 1 / 128] : [0, 1 / 32768];
  const count = Math.min(into.length, pcm.length / channels - first);
  for (let i = 0, at = first * channels + channel; i < count; i++, at += channels) into[i] = (pcm[at] - zero) * scale;
}

const PIECE_FRAMES = 8192;
/** More than a stream schedules ahead, so that scheduling again after a pause or a change of pitch decodes nothing. */
export const WINDOW_FRAMES = 48 * PIECE_FRAMES;

/** Decodes as it is played, and keeps only the last few seconds that it decoded. */
export class DecodedTrack implements Track {
  readonly length: number;
  private readonly window = new Map<number, Piece>();

  constructor(readonly format: SoundReader) {
    this.length = format.frameCount;
  }

  pieceAt(frame: number): Piece {
    const { window } = this;
    const start = frame - (frame % PIECE_FRAMES);
    const piece = window.get(start) ?? {
      start,
      end: Math.min(this.length, start + PIECE_FRAMES),
      pcm: this.format.read(start, PIECE_FRAMES),
    };
    window.delete(start);
    // Music that is still being downloaded has nothing yet.
    if (piece.pcm.length > 0) window.set(start, piece);
    if (window.size * PIECE_FRAMES > WINDOW_FRAMES) window.delete(window.keys().next().value as number);
    return piece;
  }

  /** Decodes the first moments from `frame` on. */
  prefetch(frame: number): void {
    for (let i = 0; i < 3 && frame + i * PIECE_FRAMES < this.length; i++) this.pieceAt(frame + i * PIECE_FRAMES);
  }

  forget(): void {
    this.window.clear();
  }
}

/** The buffers of a queueable source. Frames count on from one buffer to the next. */
export class QueueTrack implements Track {
  length = 0;
  private readonly pieces: Piece[] = [];

  constructor(
    readonly format: SoundFormat,
    readonly capacity: number,
  ) {}

  /** The first frame still held. */
  get start(): number {
    return this.pieces[0]?.start ?? this.length;
  }

  get freeCount(): number {
    return this.capacity - this.pieces.length;
  }

  pieceAt(frame: number): Piece {
    return this.pieces.find((piece) => frame < piece.end) as Piece;
  }

  push({ sampleRate, bitDepth, channels }: SoundFormat, bytes: Uint8Array): boolean {
    const { format } = this;
    if (sampleRate !== format.sampleRate || bitDepth !== format.bitDepth || channels !== format.channels) {
      throw new LoveError("Queued sound data must have same format as sound Source.");
    }
    const frameSize = (bitDepth / 8) * channels;
    if (bytes.length % frameSize !== 0)
      throw new LoveError(`Data length must be a multiple of sample size (${frameSize} bytes).`);
    if (bytes.length === 0) return true;
    if (this.freeCount === 0) return false;
    const pcm = bitDepth === 8 ? bytes.slice() : new Int16Array(bytes.slice().buffer);
    this.pieces.push({ start: this.length, end: (this.length += bytes.length / frameSize), pcm });
    return true;
  }

  dropBefore(frame: number): void {
    while (this.pieces.length > 0 && this.pieces[0].end <= frame) this.pieces.shift();
  }

  clear(): void {
    this.length = this.pieces.length = 0;
  }
}
