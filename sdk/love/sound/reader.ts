/** Interleaved samples: signed with 16 bits, or unsigned with 8. */
export type Pcm = Int16Array | Uint8Array;

export interface SoundFormat {
  readonly sampleRate: number;
  readonly bitDepth: number;
  readonly channels: number;
}

/** Silence. A frame is one sample of each channel. */
export function silentPcm(format: SoundFormat, frames: number): Pcm {
  const length = frames * format.channels;
  return format.bitDepth === 8 ? new Uint8Array(length).fill(128) : new Int16Array(length);
}

/** Random access to the samples of a sound, over a codec that decodes one block after another. */
export abstract class SoundReader implements SoundFormat {
  abstract readonly sampleRate: number;
  abstract readonly channels: number;
  /** A damaged file may hold fewer frames than this. */
  abstract readonly frameCount: number;
  readonly bitDepth: number = 16;

  private block: Pcm = new Int16Array(0);
  private blockStart = 0;
  private blockEnd = 0;

  /** A reader of the same sound that decodes independently. */
  abstract clone(): SoundReader;

  /** The seconds that LÖVE reports. */
  get duration(): number {
    return this.frameCount / this.sampleRate;
  }

  /** Where reading stops, even if the codec has more. */
  protected get frameLimit(): number {
    return this.frameCount;
  }

  /** Moves the codec to `frame` or before it. Returns the frame at which the next block starts. */
  protected abstract locate(frame: number): number;

  /** The next block, which may be empty, or undefined at the end. */
  protected abstract nextBlock(): Pcm | undefined;

  /** Whether the codec is still where the last block left it. */
  protected isPositioned(): boolean {
    return true;
  }

  /** A copy of `count` frames from `start` on, or fewer where the sound ends. */
  read(start: number, count: number): Pcm {
    const { channels } = this;
    const end = Math.max(start, Math.min(start + count, this.frameLimit));
    const pcm = silentPcm(this, end - start);
    let at = start;
    while (at < end && this.fetch(at)) {
      const until = Math.min(end, this.blockEnd);
      const piece = this.block.subarray((at - this.blockStart) * channels, (until - this.blockStart) * channels);
      pcm.set(piece, (at - start) * channels);
      at = until;
    }
    return at === end ? pcm : pcm.slice(0, (at - start) * channels);
  }

  private fetch(frame: number): boolean {
    if (frame >= this.blockStart && frame < this.blockEnd) return true;
    if (frame !== this.blockEnd || frame === 0 || !this.isPositioned()) {
      this.blockStart = this.blockEnd = this.locate(frame);
    }
    while (this.blockEnd <= frame) {
      const block = this.nextBlock();
      if (!block) return false;
      this.block = block;
      this.blockStart = this.blockEnd;
      this.blockEnd += block.length / this.channels;
    }
    return frame >= this.blockStart;
  }
}

/** Reads samples that are already decoded. */
export class PcmReader extends SoundReader {
  readonly sampleRate: number;
  readonly channels: number;
  readonly frameCount: number;
  override readonly bitDepth: number;

  constructor(
    format: SoundFormat,
    private readonly pcm: Pcm,
  ) {
    super();
    this.sampleRate = format.sampleRate;
    this.channels = format.channels;
    this.bitDepth = format.bitDepth;
    this.frameCount = Math.floor(pcm.length / format.channels);
  }

  clone(): PcmReader {
    return new PcmReader(this, this.pcm);
  }

  protected locate(): number {
    return 0;
  }

  protected nextBlock(): Pcm {
    return this.pcm;
  }
}

/** The last index below `count` that passes `test`, or -1. Those that pass must come first. */
export function lastPassing(count: number, test: (index: number) => boolean): number {
  let low = -1;
  let high = count;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) low = middle;
    else high = middle;
  }
  return low;
}
