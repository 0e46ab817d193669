import { LoveError } from "../../core/error.js";
import { hasText } from "../../core/parts.js";
import { type Pcm, SoundReader } from "../reader.js";
import { type WaveEncoding, waveEncoding } from "./wave-encodings.js";

const EXTENSIBLE = 0xfffe;

class WaveReader extends SoundReader {
  readonly frameCount: number;
  override readonly bitDepth: number;
  private offset = 0;

  constructor(
    readonly sampleRate: number,
    readonly channels: number,
    private readonly encoding: WaveEncoding,
    private readonly data: Uint8Array,
    private readonly statedSize: number,
  ) {
    super();
    this.bitDepth = encoding.bitDepth;
    this.frameCount = this.framesIn(data.length);
  }

  clone(): WaveReader {
    return new WaveReader(this.sampleRate, this.channels, this.encoding, this.data, this.statedSize);
  }

  override get duration(): number {
    return this.framesIn(this.statedSize) / this.sampleRate;
  }

  private framesIn(size: number): number {
    const { blockSize, framesIn } = this.encoding;
    return Math.floor(size / blockSize) * framesIn(blockSize) + framesIn(size % blockSize);
  }

  protected locate(frame: number): number {
    const { blockSize, framesIn } = this.encoding;
    const block = Math.floor(frame / framesIn(blockSize));
    this.offset = block * blockSize;
    return block * framesIn(blockSize);
  }

  protected nextBlock(): Pcm | undefined {
    const { blockSize, framesIn, decode } = this.encoding;
    const block = this.data.subarray(this.offset, (this.offset += blockSize));
    const frames = framesIn(block.length);
    return frames > 0 ? decode(block, frames) : undefined;
  }
}

export function openWave(bytes: Uint8Array): SoundReader | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let format = -1;
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = view.getUint32(at + 4, true);
    const body = at + 8;
    if (hasText(bytes, "fmt ", at) && size >= 16 && format < 0) format = body;
    if (hasText(bytes, "data", at)) {
      if (format < 0) return undefined;
      const field = (offset: number): number => bytes[format + offset] | (bytes[format + offset + 1] << 8);
      const channels = field(2);
      const sampleRate = view.getInt32(format + 4, true);
      if (channels === 0 || sampleRate <= 0) return undefined;
      const encoding = waveEncoding(field(0) === EXTENSIBLE ? field(24) : field(0), field(14), channels, field(12));
      if (!encoding) return undefined;
      if (channels > 2) throw new LoveError("Multichannel audio not supported");
      return new WaveReader(sampleRate, channels, encoding, bytes.subarray(body, body + size), size);
    }
    at = body + size + (size & 1);
  }
  return undefined;
}
