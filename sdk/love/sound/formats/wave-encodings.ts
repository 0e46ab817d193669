import type { Pcm } from "../reader.js";

/** How a WAV file stores its samples, in blocks that decode on their own. */
export interface WaveEncoding {
  bitDepth: number;
  blockSize: number;
  /** The whole frames in a block of `size` bytes. */
  framesIn(size: number): number;
  decode(block: Uint8Array, frames: number): Pcm;
}

const PLAIN_BLOCK_FRAMES = 4096;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function clamp16(value: number): number {
  return Math.max(-32768, Math.min(32767, value));
}

function plain(width: number, channels: number, sampleAt?: (view: DataView, at: number) => number): WaveEncoding {
  return {
    bitDepth: sampleAt ? 16 : 8,
    blockSize: PLAIN_BLOCK_FRAMES * width * channels,
    framesIn: (size) => Math.floor(size / width / channels),
    decode(block, frames) {
      if (!sampleAt) return block.subarray(0, frames * channels);
      const view = viewOf(block);
      const pcm = new Int16Array(frames * channels);
      for (let i = 0; i < pcm.length; i++) pcm[i] = sampleAt(view, i * width);
      return pcm;
    },
  };
}

function aLaw(view: DataView, at: number): number {
  const code = view.getUint8(at) ^ 0x55;
  const segment = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const magnitude = segment === 0 ? step : (step + 256) << (segment - 1);
  return code & 0x80 ? magnitude : -magnitude;
}

function muLaw(view: DataView, at: number): number {
  const code = ~view.getUint8(at);
  const magnitude = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return code & 0x80 ? -magnitude : magnitude;
}

// prettier-ignore
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];

function imaAdpcm(blockSize: number, channels: number): WaveEncoding {
  const groupSize = 4 * channels;
  return {
    bitDepth: 16,
    blockSize,
    framesIn: (size) => Math.max(0, Math.floor(size / groupSize) * 8 - 7),
    decode(block, frames) {
      const pcm = new Int16Array(frames * channels);
      for (let channel = 0; channel < channels; channel++) {
        let sample = (pcm[channel] = viewOf(block).getInt16(4 * channel, true));
        let stepIndex = Math.min(88, block[4 * channel + 2]);
        for (let i = 0; i < frames - 1; i++) {
          const code = block[groupSize * (1 + (i >> 3)) + 4 * channel + ((i & 7) >> 1)] >> ((i & 1) * 4);
          const size = code & 7;
          const change = ((2 * size + 1) * IMA_STEPS[stepIndex]) >> 3;
          sample = pcm[(i + 1) * channels + channel] = clamp16(code & 8 ? sample - change : sample + change);
          stepIndex = Math.max(0, Math.min(88, stepIndex + (size < 4 ? -1 : 2 * (size - 3))));
        }
      }
      return pcm;
    },
  };
}

const MS_ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768];
const MS_LAST_WEIGHTS = [256, 512, 0, 192, 240, 460, 392];
const MS_EARLIER_WEIGHTS = [0, -256, 0, 64, 0, -208, -232];

function microsoftAdpcm(blockSize: number, channels: number): WaveEncoding {
  const headerSize = 7 * channels;
  return {
    bitDepth: 16,
    blockSize,
    framesIn: (size) => (size < headerSize ? 0 : 2 + Math.floor(((size - headerSize) * 2) / channels)),
    decode(block, frames) {
      const pcm = new Int16Array(frames * channels);
      for (let channel = 0; channel < channels; channel++) {
        const field = (index: number): number => viewOf(block).getInt16(channels * (1 + 2 * index) + 2 * channel, true);
        const predictor = Math.min(6, block[channel]);
        let step = field(0);
        pcm[channels + channel] = field(1);
        pcm[channel] = field(2);
        for (let i = 2 * channels + channel; i < pcm.length; i += channels) {
          const nibble = i - 2 * channels;
          const code = (block[headerSize + (nibble >> 1)] << (24 + (nibble & 1) * 4)) >> 28;
          const sum =
            pcm[i - channels] * MS_LAST_WEIGHTS[predictor] + pcm[i - 2 * channels] * MS_EARLIER_WEIGHTS[predictor];
          pcm[i] = clamp16(Math.trunc(sum / 256) + code * step);
          step = Math.max(16, (MS_ADAPTATION[Math.abs(code)] * step) >> 8);
        }
      }
      return pcm;
    },
  };
}

/** The encoding that a format chunk describes, if it is a known one. */
export function waveEncoding(tag: number, bits: number, channels: number, blockSize: number): WaveEncoding | undefined {
  const width = bits / 8;
  switch (`${tag}/${bits}`) {
    case "1/8":
      return plain(1, channels);
    case "1/16":
    case "1/24":
    case "1/32":
      return plain(width, channels, (view, at) => view.getInt16(at + width - 2, true));
    case "3/32":
      return plain(4, channels, (view, at) => clamp16(Math.fround(view.getFloat32(at, true) * 32767.5)));
    case "3/64":
      return plain(8, channels, (view, at) => clamp16(view.getFloat64(at, true) * 32767.5));
    case "6/8":
      return plain(1, channels, aLaw);
    case "7/8":
      return plain(1, channels, muLaw);
    case "17/4":
      return blockSize >= 4 * channels ? imaAdpcm(blockSize, channels) : undefined;
    case "2/4":
      return blockSize >= 7 * channels ? microsoftAdpcm(blockSize, channels) : undefined;
    default:
      return undefined;
  }
}
