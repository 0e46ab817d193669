import { findOggStreams, type OggPacket, type OggStream } from "../sound/formats/ogg.js";
import { callWithBytes, compileEmbedded, type Heap, heapImports } from "../sound/formats/wasm.js";
import { lastPassing } from "../sound/reader.js";
import type { Film, Plane } from "./film.js";
import packed from "./generated/theora-wasm.js";

/** libtheora. The names are those of the pinned build of ogv.js. */
interface Exports {
  e: WebAssembly.Memory;
  f(): void;
  g(): void;
  i(address: number, size: number): number;
  j(address: number, size: number): number;
  l(address: number): void;
  m(size: number): number;
}

interface Keyframe {
  frame: number;
  page: number;
  /** The packets that start before it on that page. */
  skipped: number;
}

/** The part of a decoded plane that is shown. */
interface Crop extends Plane {
  left: number;
  top: number;
}

const HEADER_COUNT = 3;
const IDENTIFICATION_SIZE = 42;
const MAX_MACROBLOCKS = (4096 * 4096) / 256;
const INTER_FRAME_OR_HEADER = 0xc0;

let compiled: WebAssembly.Module | undefined;

class TheoraFilm implements Film {
  planes: Crop[] = [];
  frameCount = -HEADER_COUNT;

  private readonly exports: Exports;
  private readonly heap: Heap;
  private readonly keyframes: Keyframe[] = [];
  private packets: Iterator<OggPacket, undefined>;
  /** The address and stride of each plane of the frame last decoded. */
  private layout: number[] = [];
  private decoded = 0;
  private shown = -1;

  constructor(
    private readonly stream: OggStream,
    readonly frameRate: number,
  ) {
    const imports = {
      ...heapImports(() => this.heap.memory),
      c: (...layout: number[]) => (this.layout = layout),
      d: (...shape: number[]) => this.shapePlanes(shape),
    };
    compiled ??= compileEmbedded(packed);
    const exports = new WebAssembly.Instance(compiled, { a: imports }).exports as unknown as Exports;
    this.exports = exports;
    this.heap = { memory: exports.e, malloc: exports.m, free: exports.l };
    exports.f();
    exports.g();
    this.packets = stream.packets(0);
    // The packet after the headers completes them, and is the first frame.
    for (let i = 0; i <= HEADER_COUNT; i++) {
      const packet = this.packets.next().value;
      if (!packet || !callWithBytes(this.heap, exports.i, packet.bytes)) break;
    }
    this.findKeyframes();
  }

  get isSound(): boolean {
    return this.layout.length > 0 && this.planes.every((plane) => plane.bytes.length > 0);
  }

  show(frame: number): boolean {
    if (frame === this.shown) return false;
    const { keyframes } = this;
    const keyframe = keyframes[lastPassing(keyframes.length, (i) => keyframes[i].frame <= frame)];
    if (keyframe && (frame < this.decoded || keyframe.frame > this.decoded + 1)) {
      this.packets = this.stream.packets(keyframe.page);
      for (let i = 0; i < keyframe.skipped; i++) this.packets.next();
      this.decoded = keyframe.frame - 1;
    }
    for (; this.decoded < frame; this.decoded++) {
      const packet = this.packets.next().value;
      if (packet) callWithBytes(this.heap, this.exports.j, packet.bytes);
    }
    const memory = new Uint8Array(this.heap.memory.buffer);
    this.planes.forEach(({ bytes, width, height, left, top }, plane) => {
      for (let row = 0; row < height; row++) {
        const start = this.layout[2 * plane] + (top + row) * this.layout[2 * plane + 1] + left;
        bytes.set(memory.subarray(start, start + width), row * width);
      }
    });
    this.shown = frame;
    return true;
  }

  private shapePlanes([fullWidth, fullHeight, chromaWidth, chromaHeight, , ...picture]: number[]): void {
    this.planes = [16, 128, 128].map((black, plane) => {
      const shifts = [plane > 0 && chromaWidth < fullWidth, plane > 0 && chromaHeight < fullHeight].map(Number);
      const [width, height, left, top] = picture.map((value, i) => value >> shifts[i % 2]);
      return { width, height, left, top, bytes: new Uint8Array(width * height).fill(black) };
    });
  }

  private findKeyframes(): void {
    let lastPage = -1;
    let skipped = 0;
    this.stream.scanPackets((page, firstByte) => {
      skipped = page === lastPage ? skipped + 1 : 0;
      lastPage = page;
      const isKeyframe = firstByte !== undefined && (firstByte & INTER_FRAME_OR_HEADER) === 0;
      if (isKeyframe) this.keyframes.push({ frame: this.frameCount, page, skipped });
      this.frameCount++;
    });
  }
}

export function open(bytes: Uint8Array): Film | undefined {
  const stream = findOggStreams(bytes, "\x80theora").at(0);
  const header = stream?.packets(0).next().value?.bytes;
  if (!stream || !header || header.length < IDENTIFICATION_SIZE) return undefined;
  const view = new DataView(header.buffer, header.byteOffset);
  if (view.getUint16(10) * view.getUint16(12) > MAX_MACROBLOCKS) return undefined;
  const film = new TheoraFilm(stream, view.getUint32(22) / view.getUint32(26));
  return film.isSound ? film : undefined;
}
