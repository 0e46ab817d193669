import { PNG } from "pngjs";

/** A colour as 0xRRGGBB. */
export type Color = number;

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** Numbers from 0 to 1 that repeat for a seed, so that the files do too. */
export function seededRandom(seed: number): () => number {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function mix(from: Color, to: Color, share: number): Color {
  const channel = (shift: number): number =>
    Math.round(((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share) << shift;
  return channel(16) | channel(8) | channel(0);
}

/** The colour at `share` of the way through `stops`, in dithered bands. */
export function banded(stops: Color[], share: number, x: number, y: number, bandsPerStop = 4): Color {
  const bands = (stops.length - 1) * bandsPerStop;
  const band = Math.floor(Math.min(Math.max(share, 0), 1) * bands + BAYER[(y & 3) * 4 + (x & 3)] / 16);
  const stop = Math.min(Math.floor(band / bandsPerStop), stops.length - 2);
  return mix(stops[stop], stops[stop + 1], band / bandsPerStop - stop);
}

/** Pixels to draw on. It wraps from right to left, so that what is drawn on it tiles. */
export class Canvas {
  private readonly png: PNG;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.png = new PNG({ width, height, fill: true });
  }

  set(x: number, y: number, color: Color, alpha = 1): void {
    if (y < 0 || y >= this.height) return;
    const at = (Math.floor(y) * this.width + ((Math.floor(x) + this.width) % this.width)) * 4;
    this.png.data.writeUInt32BE(color * 256 + Math.round(alpha * 255), at);
  }

  /** Calls `paint` for each pixel of a rectangle, and keeps the colours that it returns. */
  fill([left, top, width, height]: number[], paint: (x: number, y: number) => Color | undefined): void {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const color = paint(x, y);
        if (color !== undefined) this.set(left + x, top + y, color);
      }
    }
  }

  /** Draws rows of letters, each standing for a colour of `palette`. */
  stamp(left: number, top: number, rows: string[], palette: Record<string, Color>): void {
    this.fill([left, top, Math.max(...rows.map((row) => row.length)), rows.length], (x, y) => palette[rows[y][x]]);
  }

  toPng(): Uint8Array {
    return PNG.sync.write(this.png);
  }
}
