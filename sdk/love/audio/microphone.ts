import type { SoundFormat } from "../sound/reader.js";

/** Runs on the audio thread. Its messages queue up, so a slow frame loses nothing. */
const FORWARDER = `registerProcessor("forwarder", class extends AudioWorkletProcessor {
  process([channels]) {
    if (channels.length > 0) this.port.postMessage(channels);
    return true;
  }
});`;

/** The browser's microphone, converted to a format and gathered in a buffer of fixed size. */
export class Microphone {
  /** Interleaved, from -1 to 1. */
  readonly samples: Float32Array;
  frames = 0;
  isOpen = true;

  private stream: MediaStream | undefined;
  private context: AudioContext | undefined;
  /** The part of an output frame that has been summed, from 0 to 1, and each channel's sum. */
  private covered = 0;
  private readonly sums: Float64Array;

  constructor(
    private readonly format: SoundFormat,
    private readonly capacity: number,
  ) {
    this.samples = new Float32Array(capacity * format.channels);
    this.sums = new Float64Array(format.channels);
    this.open().catch((error: unknown) => {
      if (this.isOpen) console.warn(`The microphone could not be opened: ${String(error)}`);
      this.close();
    });
  }

  close(): void {
    this.isOpen = false;
    for (const track of this.stream?.getTracks() ?? []) track.stop();
    this.context?.close().catch(() => undefined);
    this.context = undefined;
  }

  private async open(): Promise<void> {
    const untouched = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    this.stream = await navigator.mediaDevices.getUserMedia({ audio: untouched });
    if (!this.isOpen) return this.close();
    // Firefox joins a microphone only to a context at the device's own rate, so the mix's context will not do.
    const context = (this.context = new AudioContext());
    await context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(FORWARDER)}`);
    const forwarder = new AudioWorkletNode(context, "forwarder");
    forwarder.port.onmessage = ({ data }: MessageEvent<Float32Array[]>) => this.receive(data, context.sampleRate);
    context.createMediaStreamSource(this.stream).connect(forwarder).connect(context.destination);
    await context.resume();
  }

  /** Each output frame is the mean of the input that it spans. What does not fit is lost, as on the desktop. */
  private receive(planes: Float32Array[], inputRate: number): void {
    const { sums } = this;
    for (let i = 0; i < planes[0].length; i++) {
      for (let left = this.format.sampleRate / inputRate; left > 0 && this.frames < this.capacity;) {
        const share = Math.min(left, 1 - this.covered);
        for (let channel = 0; channel < sums.length; channel++)
          sums[channel] += planes[channel % planes.length][i] * share;
        left -= share;
        this.covered += share;
        if (this.covered < 1 - 1e-9) continue;
        this.samples.set(sums, this.frames++ * sums.length);
        sums.fill(0);
        this.covered = 0;
      }
    }
  }
}
