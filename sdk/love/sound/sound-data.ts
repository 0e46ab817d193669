import { Data } from "../core/data.js";
import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import type { Pcm, SoundFormat } from "./reader.js";

/** Decoded samples, which a game can read, change and play. */
export class SoundData extends Data {
  static override readonly typeName: string = "SoundData";

  /** @internal */
  readonly format: SoundFormat;

  /** @internal */
  readonly pcm: Pcm;

  /** @internal */
  constructor({ sampleRate, bitDepth, channels }: SoundFormat, pcm: Pcm) {
    super(new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength));
    this.format = { sampleRate, bitDepth, channels };
    this.pcm = pcm;
  }

  /** A copy with samples of its own. */
  clone(): SoundData {
    return new SoundData(this.format, this.pcm.slice());
  }

  /** The bits in each sample: 8 or 16. */
  getBitDepth(): Integer {
    return this.format.bitDepth;
  }

  /** 1 for mono, 2 for stereo. */
  getChannelCount(): Integer {
    return this.format.channels;
  }

  /** @deprecated The old name of `getChannelCount`. */
  getChannels(): Integer {
    return this.format.channels;
  }

  /** The length in seconds. */
  getDuration(): number {
    return Math.fround(Math.fround(this.getSampleCount()) / this.format.sampleRate);
  }

  /** The number of samples in each channel. */
  getSampleCount(): Integer {
    return this.pcm.length / this.format.channels;
  }

  /** Samples a second. */
  getSampleRate(): Integer {
    return this.format.sampleRate;
  }

  /**
   * A sample, from -1 to 1. `position` counts from 0, in Lua too. Without a `channel` (0 is left), it runs through the
   * channels' samples in turn.
   */
  getSample(position: number, channel?: Index): number {
    const sample = this.pcm[this.indexOf("get", position, channel)];
    return this.format.bitDepth === 16 ? sample / 32767 : (sample - 128) / 127;
  }

  /** Sets a sample of one channel (0 is left) to a value from -1 to 1. `position` counts from 0, in Lua too. */
  setSample(position: number, channel: Index, sample: number): void;
  /** Sets a sample to a value from -1 to 1. `position` counts from 0 through the channels' samples in turn. */
  setSample(position: number, sample: number): void;
  setSample(position: number, second: number, third?: number): void {
    const sample = third ?? second;
    const index = this.indexOf("set", position, third === undefined ? undefined : second);
    this.pcm[index] = this.format.bitDepth === 16 ? sample * 32767 : Math.fround(sample * 127 + 128);
  }

  private indexOf(verb: string, position: number, channel: number | undefined): number {
    let index = Math.floor(position);
    if (channel !== undefined) {
      const { channels } = this.format;
      if (!(channel >= 0 && channel < channels)) {
        throw new LoveError(`Attempt to ${verb} sample from out-of-range channel!`);
      }
      index = index * channels + Math.floor(channel);
    }
    if (!(index >= 0 && index < this.pcm.length)) throw new LoveError(`Attempt to ${verb} out-of-range sample!`);
    return index;
  }
}
