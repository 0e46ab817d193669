import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import type { Integer } from "../core/types.js";
import type { SoundReader } from "./reader.js";
import { SoundData } from "./sound-data.js";

export function checkSeekOffset(offset: number): void {
  if (offset < 0) throw new LoveError("bad argument #1 to 'seek' (can't seek to a negative position)");
}

/** Decodes a sound file a piece at a time. */
export class Decoder extends LoveObject {
  static override readonly typeName: string = "Decoder";

  /** @internal */
  readonly reader: SoundReader;

  /** @internal The next frame to decode. */
  position = 0;

  private readonly bufferSize: number;

  /** @internal */
  constructor(reader: SoundReader, bufferSize: number) {
    super();
    this.reader = reader;
    this.bufferSize = bufferSize;
  }

  /** A decoder of the same file, at its start. */
  clone(): Decoder {
    return new Decoder(this.reader.clone(), this.bufferSize);
  }

  /** The next piece of the sound, or undefined at its end. */
  decode(): SoundData | undefined {
    const { reader } = this;
    const pcm = reader.read(this.position, Math.floor((this.bufferSize * 8) / reader.bitDepth / reader.channels));
    this.position += pcm.length / reader.channels;
    return pcm.length > 0 ? new SoundData(reader, pcm) : undefined;
  }

  /** The bits in each decoded sample: 8 or 16. */
  getBitDepth(): Integer {
    return this.reader.bitDepth;
  }

  /** 1 for mono, 2 for stereo. */
  getChannelCount(): Integer {
    return this.reader.channels;
  }

  /** @deprecated The old name of `getChannelCount`. */
  getChannels(): Integer {
    return this.reader.channels;
  }

  /** The length of the whole sound, in seconds. */
  getDuration(): number {
    return this.reader.duration;
  }

  /** Samples a second. */
  getSampleRate(): Integer {
    return this.reader.sampleRate;
  }

  /** Makes the next piece start `offset` seconds into the sound. */
  seek(offset: number): void {
    checkSeekOffset(offset);
    this.position = Math.min(Math.floor(offset * this.reader.sampleRate) || 0, this.reader.frameCount);
  }
}
