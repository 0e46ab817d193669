import { LoveError } from "../core/error.js";
import { onStop } from "../core/lifecycle.js";
import { LoveObject } from "../core/object.js";
import type { Integer } from "../core/types.js";
import { silentPcm, type SoundFormat } from "../sound/reader.js";
import { SoundData } from "../sound/sound-data.js";
import { Microphone } from "./microphone.js";
import { isPlayable } from "./source.js";

const MAX_CAPACITY = 2 ** 26;

/** The microphone. */
export class RecordingDevice extends LoveObject {
  static override readonly typeName: string = "RecordingDevice";

  private capacity = 8192;
  private format: SoundFormat = { sampleRate: 8000, bitDepth: 16, channels: 1 };
  private microphone: Microphone | undefined;

  /**
   * Starts recording into a buffer of `sampleCount` samples a channel; with no arguments, as it last did. The defaults
   * are 8000 samples a second, 16 bits and 1 channel. Samples arrive once the player has allowed it; if they refuse,
   * `isRecording` turns false.
   */
  start(sampleCount?: Integer, sampleRate: Integer = 8000, bitDepth: Integer = 16, channels: Integer = 1): boolean {
    const format = sampleCount === undefined ? this.format : { sampleRate, bitDepth, channels };
    const capacity = sampleCount ?? this.capacity;
    if (!isPlayable(format))
      throw new LoveError(`Recording ${channels} channels with ${bitDepth} bits per sample is not supported.`);
    if (!(capacity > 0)) throw new LoveError("Invalid number of samples.");
    if (!(format.sampleRate > 0)) throw new LoveError("Invalid sample rate.");
    this.stop();
    if (capacity > MAX_CAPACITY) return false;
    this.format = format;
    this.capacity = capacity;
    this.microphone = new Microphone(format, capacity);
    return true;
  }

  /** Stops recording, and returns what `getData` would have. */
  stop(): SoundData | undefined {
    const data = this.getData();
    this.microphone?.close();
    this.microphone = undefined;
    return data;
  }

  /** Takes the samples recorded since the last call, if there are any. */
  getData(): SoundData | undefined {
    const { microphone, format } = this;
    if (!microphone || microphone.frames === 0) return undefined;
    const pcm = silentPcm(format, microphone.frames);
    const [zero, scale] = format.bitDepth === 8 ? [128, 127] : [0, 32767];
    for (let i = 0; i < pcm.length; i++)
      pcm[i] = zero + Math.round(Math.max(-1, Math.min(1, microphone.samples[i])) * scale);
    microphone.frames = 0;
    return new SoundData(format, pcm);
  }

  /** Whether the device has been started, and neither stopped nor refused. */
  isRecording(): boolean {
    return this.microphone?.isOpen ?? false;
  }

  /** The samples in each channel that wait for `getData`. */
  getSampleCount(): Integer {
    return this.microphone?.frames ?? 0;
  }

  /** Samples a second. */
  getSampleRate(): Integer {
    return this.format.sampleRate;
  }

  /** The bits in each sample: 8 or 16. */
  getBitDepth(): Integer {
    return this.format.bitDepth;
  }

  /** 1 for mono, 2 for stereo. */
  getChannelCount(): Integer {
    return this.format.channels;
  }

  /** A fixed name, since the player picks the real device in the browser. */
  getName(): string {
    return "Microphone";
  }
}

let device: RecordingDevice | undefined;

function closeDevice(): void {
  device?.stop();
  device = undefined;
}

/** The browser's microphone, or nothing where a page cannot ask for one, as on plain http. */
export function getRecordingDevices(): RecordingDevice[] {
  if (typeof navigator === "undefined" || !navigator.mediaDevices) return [];
  onStop(closeDevice);
  if (!device || device.released) {
    closeDevice();
    device = new RecordingDevice();
  }
  return [device];
}
