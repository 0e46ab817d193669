// Finds the frames of an MPEG Layer III file, and the silence that its encoder added.
import { hasText } from "../../core/parts.js";
import { skipId3 } from "../signatures.js";

const MPEG1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0];
const MPEG2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0];
const MPEG1_RATES = [44100, 48000, 32000, 0];
/** The samples by which every decoder lags. */
const DECODER_DELAY = 529;

export interface Mp3Layout {
  sampleRate: number;
  channels: number;
  samplesPerFrame: number;
  /** Where each MPEG frame of sound starts. */
  offsets: number[];
  /** The decoded samples to leave out at the start, and those to keep after them. */
  lead: number;
  length: number;
}

function isMpeg1(bytes: Uint8Array, at: number): boolean {
  return (bytes[at + 1] & 0x18) === 0x18;
}

/** The sample rate that a frame header states, or 0 if there is no header at `at`. */
function rateAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== 0xe2) return 0;
  const version = (bytes[at + 1] >> 3) & 3;
  return version === 1 ? 0 : MPEG1_RATES[(bytes[at + 2] >> 2) & 3] / (version === 3 ? 1 : version === 2 ? 2 : 4);
}

/** The size of the frame at `at`, or 0 if there is none. */
export function frameSizeAt(bytes: Uint8Array, at: number): number {
  const rate = rateAt(bytes, at);
  const index = bytes[at + 2] >> 4;
  const scaled = isMpeg1(bytes, at) ? 144000 * MPEG1_KILOBITS[index] : 72000 * MPEG2_KILOBITS[index];
  return rate > 0 && scaled > 0 ? Math.floor(scaled / rate) + ((bytes[at + 2] >> 1) & 1) : 0;
}

function findFrames(bytes: Uint8Array): number[] {
  const offsets: number[] = [];
  let expected = -1;
  for (let at = skipId3(bytes); at + 4 <= bytes.length;) {
    const end = at + frameSizeAt(bytes, at);
    const rate = rateAt(bytes, at);
    const fits = end > at && end <= bytes.length && rate === rateAt(bytes, offsets[0] ?? at);
    // Other data can look like a header, so one that follows no frame must lead to another.
    if (fits && (at === expected || (frameSizeAt(bytes, end) > 0 && rateAt(bytes, end) === rate))) {
      offsets.push(at);
      at = expected = end;
    } else {
      at = Math.max(at + 1, skipId3(bytes, at));
    }
  }
  return offsets;
}

export function readLayout(bytes: Uint8Array): Mp3Layout | undefined {
  const offsets = findFrames(bytes);
  if (offsets.length === 0) return undefined;
  const first = offsets[0];
  const channels = bytes[first + 3] >> 6 === 3 ? 1 : 2;
  const samplesPerFrame = isMpeg1(bytes, first) ? 1152 : 576;
  const tag = first + 4 + (isMpeg1(bytes, first) ? [17, 32] : [9, 17])[channels - 1];
  let lead = 0;
  let end = Infinity;
  if (hasText(bytes, "Xing", tag) || hasText(bytes, "Info", tag)) {
    offsets.shift();
    const flags = bytes[tag + 7];
    const statedFrames = flags & 1 ? bytes.subarray(tag + 8, tag + 12).reduce((sum, byte) => sum * 256 + byte, 0) : 0;
    const encoder = [4, 4, 100, 4].reduce((at, size, bit) => at + (flags & (1 << bit) ? size : 0), tag + 8);
    const hasGaps = bytes[encoder] > 0 && encoder + 24 <= first + frameSizeAt(bytes, first);
    const gaps = hasGaps ? (bytes[encoder + 21] << 16) | (bytes[encoder + 22] << 8) | bytes[encoder + 23] : 0;
    if (statedFrames > 0) lead = (gaps >> 12) + DECODER_DELAY;
    if (statedFrames >= offsets.length) end = statedFrames * samplesPerFrame - (gaps & 0xfff) + DECODER_DELAY;
  }
  const length = Math.max(0, Math.min(end, offsets.length * samplesPerFrame) - lead);
  return { sampleRate: rateAt(bytes, first), channels, samplesPerFrame, offsets, lead, length };
}
