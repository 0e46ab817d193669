import { hasText } from "../../core/parts.js";
import { type Pcm, SoundReader } from "../reader.js";
import { skipId3 } from "../signatures.js";
import { BitReader, type FlacFrame, type FlacInfo, readFrame } from "./flac-frame.js";

/** Seeking bisects the file down to this many bytes, and decodes from there. */
const SEEK_PRECISION = 2048;
/** Each damaged frame takes time to reject, so a search gives up after this many. */
const MAX_DAMAGED_FRAMES = 32;

class FlacReader extends SoundReader {
  readonly sampleRate: number;
  readonly channels: number;
  readonly frameCount: number;
  private offset = 0;

  constructor(
    /** The frames, without the metadata before them. */
    private readonly bytes: Uint8Array,
    private readonly info: FlacInfo,
    statedFrames: number,
  ) {
    super();
    this.sampleRate = info.sampleRate;
    this.channels = info.channels;
    this.frameCount = statedFrames || this.countFrames();
  }

  clone(): FlacReader {
    return new FlacReader(this.bytes, this.info, this.frameCount);
  }

  /** An encoder that wrote to a pipe could not go back and state the length. */
  private countFrames(): number {
    let count = this.locate(Infinity);
    for (let block; (block = this.nextBlock());) count += block.length / this.channels;
    return count;
  }

  private frameFrom(offset: number): FlacFrame | undefined {
    const { bytes } = this;
    let damaged = 0;
    for (let at = bytes.indexOf(0xff, offset); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
      const frame = readFrame(bytes, at, this.info);
      if (typeof frame === "object") return frame;
      if (frame === "damaged" && ++damaged > MAX_DAMAGED_FRAMES) break;
    }
    return undefined;
  }

  protected locate(frame: number): number {
    let position = 0;
    this.offset = 0;
    for (let high = frame > 0 ? this.bytes.length : 0; high - this.offset > SEEK_PRECISION;) {
      const middle = Math.floor((this.offset + high) / 2);
      const found = this.frameFrom(middle);
      if (found && found.firstSample <= frame) [this.offset, position] = [middle, found.firstSample];
      else high = middle;
    }
    return position;
  }

  protected nextBlock(): Pcm | undefined {
    const frame = this.frameFrom(this.offset);
    this.offset = frame?.end ?? this.bytes.length;
    return frame?.pcm;
  }
}

export function open(bytes: Uint8Array): SoundReader | undefined {
  const start = skipId3(bytes);
  if (!hasText(bytes, "fLaC", start) || (bytes[start + 4] & 0x7f) !== 0) return undefined;
  const bits = new BitReader(bytes, start + 10);
  const maxBlockSize = bits.unsigned(16);
  bits.offset += 6;
  const sampleRate = bits.unsigned(20);
  const info = { maxBlockSize, sampleRate, channels: bits.unsigned(3) + 1, bitsPerSample: bits.unsigned(5) + 1 };
  const statedFrames = bits.unsigned(36);
  bits.offset = start + 4;
  for (let isLast = false; !isLast;) {
    if (bits.isPastEnd) return undefined;
    isLast = bits.unsigned(8) >= 0x80;
    const size = bits.unsigned(24);
    bits.offset += size;
  }
  if (sampleRate === 0 || bits.offset > bytes.length) return undefined;
  return new FlacReader(bytes.subarray(bits.offset), info, statedFrames);
}
