import packed from "../generated/vorbis-wasm.js";
import { callWithBytes, compileEmbedded, type Heap, heapImports } from "./wasm.js";

/** The names are those of the pinned build of ogv.js. */
interface Exports {
  f: WebAssembly.Memory;
  g(): void;
  h(): void;
  i(address: number, size: number): number;
  j(address: number, size: number): number;
  l(size: number): number;
  m(address: number): void;
}

let compiled: WebAssembly.Module | undefined;

/** libvorbis, a packet at a time. */
export class VorbisCodec {
  sampleRate = 0;
  channels = 0;

  private readonly exports: Exports;
  private readonly heap: Heap;
  /** All that lies below the heap, the allocator's state included, as it was before any use. */
  private readonly pristine: Uint8Array;
  private headers: readonly Uint8Array[] | undefined;
  private output = new Int16Array(0);
  private outputChannels = 0;

  constructor() {
    const imports = {
      ...heapImports(() => this.heap.memory),
      c: () => {
        throw new Error("libvorbis gave up");
      },
      d: (planes: number, channels: number, frames: number) => this.receive(planes, channels, frames),
      e: (channels: number, sampleRate: number) => Object.assign(this, { channels, sampleRate }),
    };
    compiled ??= compileEmbedded(packed);
    const exports = new WebAssembly.Instance(compiled, { a: imports }).exports as unknown as Exports;
    this.exports = exports;
    this.heap = { memory: exports.f, malloc: exports.l, free: exports.m };
    exports.g();
    this.pristine = new Uint8Array(exports.f.buffer).slice(0, exports.l(1));
  }

  /** Sets up for a stream, from its three header packets. Returns whether they are sound. */
  start(headers: readonly Uint8Array[]): boolean {
    if (headers === this.headers) return true;
    new Uint8Array(this.heap.memory.buffer).set(this.pristine);
    this.exports.h();
    this.channels = 0;
    const isSound = headers.every((header) => callWithBytes(this.heap, this.exports.i, header)) && this.channels > 0;
    this.headers = isSound ? headers : undefined;
    return isSound;
  }

  /** The frames that a packet completes, with `channels` channels. They depend on the packet before it. */
  decode(packet: Uint8Array, channels: number): Int16Array {
    this.output = new Int16Array(0);
    this.outputChannels = channels;
    callWithBytes(this.heap, this.exports.j, packet);
    return this.output;
  }

  private receive(planesAddress: number, planeCount: number, frames: number): void {
    if (frames <= 0) return;
    const { buffer } = this.heap.memory;
    const channels = this.outputChannels;
    const planes = new Uint32Array(buffer, planesAddress, planeCount);
    const pcm = new Int16Array(frames * channels);
    for (let channel = 0; channel < channels; channel++) {
      const plane = new Float32Array(buffer, planes[channel % planeCount], frames);
      for (let i = 0, at = channel; i < frames; i++, at += channels) {
        // Adding and taking away 1.5 * 2^52 rounds halves to even, as libvorbisfile does.
        const sample = plane[i] * 32768 + 6755399441055744 - 6755399441055744;
        pcm[at] = sample > 32767 ? 32767 : sample < -32768 ? -32768 : sample;
      }
    }
    this.output = pcm;
  }
}
