import type { ImageDataFormat } from "./pixel-format.js";
import { packFloat, packHalf, unpackFloat, unpackHalf } from "./small-floats.js";

/** Reads and writes single pixels of one format. `at` is in bytes. */
export interface PixelAccess {
  /** How many of red, green, blue and alpha the format stores. */
  readonly channels: number;
  read(view: DataView, at: number, color: Float64Array): void;
  write(view: DataView, at: number, red: number, green: number, blue: number, alpha: number): void;
}

type ChannelReader = (view: DataView, at: number) => number;
type ChannelWriter = (view: DataView, at: number, value: number) => void;

function clamp(value: number): number {
  return value > 0 ? (value < 1 ? value : 1) : 0;
}

export function toByte(value: number): number {
  return (clamp(value) * 255 + 0.5) | 0;
}

function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 ? rounded & ~1 : rounded;
}

/** A format whose channels lie one after another, `size` bytes each. */
function interleaved(channels: number, size: number, get: ChannelReader, set: ChannelWriter): PixelAccess {
  return {
    channels,
    read(view, at, color) {
      for (let i = 0; i < 4; i++) color[i] = i < channels ? get(view, at + i * size) : i === 3 ? 1 : 0;
    },
    write(view, at, red, green, blue, alpha) {
      set(view, at, red);
      if (channels > 1) set(view, at + size, green);
      if (channels < 4) return;
      set(view, at + 2 * size, blue);
      set(view, at + 3 * size, alpha);
    },
  };
}

/** A format whose channels are bit fields of one word. A channel of width 0 reads as 1. */
function packed(size: 2 | 4, widths: readonly number[], shifts: readonly number[]): PixelAccess {
  const masks = widths.map((width) => (1 << width) - 1);
  const field = (i: number, value: number): number => roundToEven(clamp(value) * masks[i]) << shifts[i];
  return {
    channels: widths[3] ? 4 : 3,
    read(view, at, color) {
      const word = size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
      for (let i = 0; i < 4; i++) color[i] = masks[i] ? ((word >>> shifts[i]) & masks[i]) / masks[i] : 1;
    },
    write(view, at, red, green, blue, alpha) {
      const word = field(0, red) | field(1, green) | field(2, blue) | field(3, alpha);
      if (size === 2) view.setUint16(at, word, true);
      else view.setInt32(at, word, true);
    },
  };
}

const RGBA8: PixelAccess = {
  channels: 4,
  read(view, at, color) {
    const word = view.getInt32(at, true);
    color[0] = (word & 255) / 255;
    color[1] = ((word >> 8) & 255) / 255;
    color[2] = ((word >> 16) & 255) / 255;
    color[3] = (word >>> 24) / 255;
  },
  write(view, at, red, green, blue, alpha) {
    view.setInt32(at, toByte(red) | (toByte(green) << 8) | (toByte(blue) << 16) | (toByte(alpha) << 24), true);
  },
};

const RG11B10F: PixelAccess = {
  channels: 3,
  read(view, at, color) {
    const word = view.getInt32(at, true);
    color[0] = unpackFloat(word & 0x7ff, 6);
    color[1] = unpackFloat((word >> 11) & 0x7ff, 6);
    color[2] = unpackFloat(word >>> 22, 5);
    color[3] = 1;
  },
  write(view, at, red, green, blue) {
    view.setInt32(at, packFloat(red, 6) | (packFloat(green, 6) << 11) | (packFloat(blue, 5) << 22), true);
  },
};

export function pixelAccess(format: ImageDataFormat): PixelAccess {
  if (format === "rgba8") return RGBA8;
  if (format === "rg11b10f") return RG11B10F;
  if (format === "rgba4") return packed(2, [4, 4, 4, 4], [12, 8, 4, 0]);
  if (format === "rgb5a1") return packed(2, [5, 5, 5, 1], [11, 6, 1, 0]);
  if (format === "rgb565") return packed(2, [5, 6, 5, 0], [11, 5, 0, 0]);
  if (format === "rgb10a2") return packed(4, [10, 10, 10, 2], [0, 10, 20, 30]);
  const channels = format.search(/\d/);
  switch (format.slice(channels)) {
    case "8":
      return interleaved(
        channels,
        1,
        (view, at) => view.getUint8(at) / 255,
        (view, at, value) => view.setUint8(at, toByte(value)),
      );
    case "16":
      return interleaved(
        channels,
        2,
        (view, at) => view.getUint16(at, true) / 65535,
        (view, at, value) => view.setUint16(at, clamp(value) * 65535 + 0.5, true),
      );
    case "16f":
      return interleaved(
        channels,
        2,
        (view, at) => unpackHalf(view.getUint16(at, true)),
        (view, at, value) => view.setUint16(at, packHalf(value), true),
      );
    default:
      return interleaved(
        channels,
        4,
        (view, at) => view.getFloat32(at, true),
        (view, at, value) => view.setFloat32(at, value, true),
      );
  }
}
