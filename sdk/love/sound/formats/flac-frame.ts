// One frame of FLAC (RFC 9639).
import { Crc } from "./crc.js";

export interface FlacInfo {
  sampleRate: number;
  channels: number;
  bitsPerSample: number;
  maxBlockSize: number;
}

export interface FlacFrame {
  firstSample: number;
  pcm: Int16Array;
  /** The offset of the byte after the frame. */
  end: number;
}

const SAMPLE_SIZES = [0, 8, 12, 0, 16, 20, 24, 32];
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const LEFT_SIDE = 8;
const SIDE_RIGHT = 9;
const MID_SIDE = 10;

const headerCrc = /* @__PURE__ */ new Crc(8, 0x07);
const frameCrc = /* @__PURE__ */ new Crc(16, 0x8005);

/** Reads zeros past the end, which the caller checks for. */
export class BitReader {
  private bit = 0;

  constructor(
    private readonly bytes: Uint8Array,
    public offset: number,
  ) {}

  get isPastEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  unsigned(count: number): number {
    if (count > 24) return this.unsigned(count - 16) * 65536 + this.unsigned(16);
    if (count === 0) return 0;
    const value = this.peek() >>> (32 - count);
    this.skip(count);
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return count > 0 && value >= 2 ** (count - 1) ? value - 2 ** count : value;
  }

  /** The number of zeros before the next one. */
  unary(): number {
    let zeros = 0;
    while (!this.isPastEnd) {
      const run = Math.min(24, Math.clz32(this.peek()));
      zeros += run;
      this.skip(run < 24 ? run + 1 : 24);
      if (run < 24) break;
    }
    return zeros;
  }

  alignToByte(): void {
    this.skip(-this.bit & 7);
  }

  /** At least the next 25 bits, at the top of a word. */
  private peek(): number {
    const { bytes, offset } = this;
    return (
      ((bytes[offset] << 24) | (bytes[offset + 1] << 16) | (bytes[offset + 2] << 8) | bytes[offset + 3]) << this.bit
    );
  }

  private skip(count: number): void {
    const bit = this.bit + count;
    this.offset += bit >> 3;
    this.bit = bit & 7;
  }
}

function readResidual(bits: BitReader, samples: Float64Array, order: number): boolean {
  const method = bits.unsigned(2);
  const partitionSize = samples.length / 2 ** bits.unsigned(4);
  if (method > 1 || !Number.isInteger(partitionSize) || partitionSize < order) return false;
  for (let i = order, end = partitionSize; end <= samples.length; end += partitionSize) {
    if (bits.isPastEnd) return false;
    const parameter = bits.unsigned(4 + method);
    if (parameter === (16 << method) - 1) {
      const width = bits.unsigned(5);
      while (i < end) samples[i++] = bits.signed(width);
    }
    while (i < end) {
      const folded = (bits.unary() << parameter) | bits.unsigned(parameter);
      samples[i++] = (folded >>> 1) ^ -(folded & 1);
    }
  }
  return true;
}

/** Samples are doubles, since a side channel takes up to 33 bits and a prediction 53. */
function readSubframe(bits: BitReader, size: number, sampleSize: number): Float64Array | undefined {
  const type = bits.unsigned(7);
  const wasted = bits.unsigned(1) ? bits.unary() + 1 : 0;
  const width = sampleSize - wasted;
  const isFixed = type >= 8 && type <= 12;
  const isLinear = type >= 32 && type < 64;
  if (width <= 0 || !(type <= 1 || isFixed || isLinear)) return undefined;
  const samples = new Float64Array(size);
  const order = isFixed ? type - 8 : isLinear ? type - 31 : type === 1 ? size : 1;
  for (let i = 0; i < order; i++) samples[i] = bits.signed(width);
  if (type === 0) samples.fill(samples[0]);
  if (isFixed || isLinear) {
    const precision = isLinear ? bits.unsigned(4) + 1 : 0;
    const scale = isLinear ? 2 ** -bits.signed(5) : 1;
    const weights = Float64Array.from({ length: order }, (_, i) =>
      isFixed ? FIXED_PREDICTORS[order][i] : bits.signed(precision),
    );
    if (!readResidual(bits, samples, order)) return undefined;
    for (let i = order; i < size; i++) {
      let sum = 0;
      for (let back = 0; back < order; back++) sum += weights[back] * samples[i - 1 - back];
      samples[i] += Math.floor(sum * scale);
    }
  }
  if (wasted > 0) for (let i = 0; i < size; i++) samples[i] *= 2 ** wasted;
  return samples;
}

function restoreStereo([first, second]: Float64Array[], assignment: number): void {
  for (let i = 0; i < first.length; i++) {
    if (assignment === MID_SIDE) first[i] += Math.ceil(second[i] / 2);
    if (assignment === SIDE_RIGHT) first[i] += second[i];
    else second[i] = first[i] - second[i];
  }
}

/** A number in UTF-8's encoding, stretched to 36 bits. */
function readCodedNumber(bits: BitReader): number {
  const lead = bits.unsigned(8);
  const ones = Math.clz32(~lead << 24);
  let value = lead & (0x7f >> ones);
  for (let i = 1; i < Math.min(ones, 7); i++) value = value * 64 + (bits.unsigned(8) & 63);
  return value;
}

function readBlockSize(bits: BitReader, code: number): number {
  if (code === 6 || code === 7) return bits.unsigned(code === 6 ? 8 : 16) + 1;
  return code === 1 ? 192 : code < 6 ? 144 << code : 1 << code;
}

/** The frame at `start`. Returns "no frame" where no header stands, and "damaged" for a header with a bad body. */
export function readFrame(bytes: Uint8Array, start: number, info: FlacInfo): FlacFrame | "no frame" | "damaged" {
  const bits = new BitReader(bytes, start);
  if (bits.unsigned(15) !== 0x7ffc) return "no frame";
  const countsSamples = bits.unsigned(1) === 1;
  const sizeCode = bits.unsigned(4);
  const rateCode = bits.unsigned(4);
  const assignment = bits.unsigned(4);
  const sampleSize = SAMPLE_SIZES[bits.unsigned(4) >> 1] || info.bitsPerSample;
  const firstSample = readCodedNumber(bits) * (countsSamples ? 1 : info.maxBlockSize);
  const size = readBlockSize(bits, sizeCode);
  if (rateCode >= 12) bits.unsigned(rateCode === 12 ? 8 : 16);
  const channels = assignment < LEFT_SIDE ? assignment + 1 : 2;
  if (sizeCode === 0 || assignment > MID_SIDE || channels !== info.channels) return "no frame";
  if (headerCrc.of(bytes, start, bits.offset) !== bits.unsigned(8)) return "no frame";

  const sideChannel = assignment < LEFT_SIDE ? -1 : assignment === SIDE_RIGHT ? 0 : 1;
  const planes: Float64Array[] = [];
  for (let channel = 0; channel < channels; channel++) {
    const plane = readSubframe(bits, size, sampleSize + (channel === sideChannel ? 1 : 0));
    if (!plane) return "damaged";
    planes.push(plane);
  }
  bits.alignToByte();
  if (bits.offset + 2 > bytes.length || frameCrc.of(bytes, start, bits.offset) !== bits.unsigned(16)) return "damaged";

  if (sideChannel >= 0) restoreStereo(planes, assignment);
  const pcm = new Int16Array(size * channels);
  const scale = 2 ** (16 - sampleSize);
  planes.forEach((plane, channel) => {
    for (let i = 0; i < size; i++) pcm[i * channels + channel] = Math.floor(plane[i] * scale);
  });
  return { firstSample, pcm, end: bits.offset };
}
