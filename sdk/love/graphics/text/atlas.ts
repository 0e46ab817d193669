import type { GlyphData, GlyphFormat } from "../../font/glyph-data.js";
import { flushBatch } from "../batcher.js";
import { blankImage, type Image } from "../image.js";
import type { FilterMode } from "../types.js";

export type Filter = readonly [min: FilterMode, mag: FilterMode, anisotropy: number];

const PADDING = 2;
const SMALLEST_SIDE = 128;
const LARGEST_SIDE = 4096;

/** A character of a font, ready to draw. Lengths are in units, from the pen. */
export class Glyph {
  /** The atlas page that holds the picture, or -1 if there is none. */
  page = -1;
  readonly advance: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  textureLeft = 0.5;
  textureTop = 0.5;
  textureRight = 0.5;
  textureBottom = 0.5;
  /** What to add before this glyph, by the `id` of the one that it follows. Filled as pairs are met. */
  readonly kernings: (number | undefined)[] = [];

  constructor(
    readonly id: number,
    readonly code: number,
    readonly data: GlyphData,
    dpiScale: number,
  ) {
    const { width, height, advance, bearingX, bearingY } = data.metrics;
    const units = (pixels: number): number => Math.fround(pixels / dpiScale);
    // The quad reaches one pixel into the padding, which softens its edges.
    this.advance = Math.floor(units(advance) + 0.5);
    this.left = Math.fround(units(bearingX) - 1);
    this.top = Math.fround(-1 - units(bearingY));
    this.right = Math.fround(units(width + 1) + units(bearingX));
    this.bottom = Math.fround(units(height + 1) - units(bearingY));
  }
}

/** One texture's worth of glyphs, in rows. It reaches the GPU only when it is drawn. */
class Page {
  readonly glyphs: Glyph[] = [];
  image: Image | undefined = undefined;
  private readonly pixelSize: number;
  private readonly bytes: Uint8Array;
  private x = PADDING;
  private y = PADDING;
  private rowHeight = PADDING;
  /** The first row of pixels that the image lacks. */
  private staleFrom = Infinity;

  constructor(
    private readonly format: GlyphFormat,
    readonly width: number,
    readonly height: number,
  ) {
    this.pixelSize = format === "la8" ? 2 : 4;
    this.bytes = new Uint8Array(width * height * this.pixelSize);
    // Clear but white, so that filtering does not darken the edges of glyphs.
    if (format === "la8") new Uint16Array(this.bytes.buffer).fill(255);
  }

  /** Returns false if there is no room. */
  add(glyph: Glyph): boolean {
    const {
      metrics: { width, height },
      bytes,
    } = glyph.data;
    if (this.x + width + PADDING > this.width) {
      this.x = PADDING;
      this.y += this.rowHeight;
      this.rowHeight = PADDING;
    }
    const { x, y } = this;
    if (x + width + PADDING > this.width || y + height + PADDING > this.height) return false;
    const rowSize = width * this.pixelSize;
    for (let row = 0; row < height; row++) {
      this.bytes.set(bytes.subarray(row * rowSize, (row + 1) * rowSize), ((y + row) * this.width + x) * this.pixelSize);
    }
    // LÖVE keeps these in 16 bits, rounded down, which decides the texel where text lies between two.
    const coordinate = (pixel: number, size: number): number => Math.floor((pixel / size) * 65535) / 65535;
    glyph.textureLeft = coordinate(x - 1, this.width);
    glyph.textureTop = coordinate(y - 1, this.height);
    glyph.textureRight = coordinate(x + width + 1, this.width);
    glyph.textureBottom = coordinate(y + height + 1, this.height);
    this.x += width + PADDING;
    this.rowHeight = Math.max(this.rowHeight, height + PADDING);
    this.staleFrom = Math.min(this.staleFrom, y);
    this.glyphs.push(glyph);
    return true;
  }

  upload(filter: Filter): Image {
    if (!this.image) {
      this.image = blankImage(this.format, this.width, this.height, this.bytes);
      this.image.setFilter(...filter);
    } else if (this.staleFrom < this.height) {
      // New glyphs land on unused pixels, so text that awaits drawing is not disturbed and the batch can go on.
      const rows = Math.min(this.y + this.rowHeight, this.height) - this.staleFrom;
      const start = this.staleFrom * this.width * this.pixelSize;
      this.image.storage.write(this.bytes.subarray(start), 0, 0, 0, this.staleFrom, this.width, rows);
    }
    this.staleFrom = this.height;
    return this.image;
  }

  free(): void {
    if (this.image) flushBatch();
    this.image?.release();
    this.image = undefined;
  }
}

function nextSize(width: number, height: number): [width: number, height: number] {
  return width === height ? [width * 2, height] : [width, height * 2];
}

/** The pictures of a font's glyphs. Its last page doubles as it fills, and only the largest gets a successor. */
export class Atlas {
  /** Changes whenever glyphs move, which makes their earlier texture coordinates useless. */
  version = 0;
  private readonly pages: Page[] = [];

  constructor(
    private readonly format: GlyphFormat,
    private readonly fontHeight: number,
    public filter: Filter,
  ) {}

  get hasOnePage(): boolean {
    return this.pages.length === 1;
  }

  add(glyph: Glyph): void {
    const { width, height } = glyph.data.metrics;
    if (width === 0 || height === 0 || Math.max(width, height) + 2 * PADDING > LARGEST_SIDE) return;
    while (!this.pages.at(-1)?.add(glyph)) this.grow();
    glyph.page = this.pages.length - 1;
  }

  texture(page: number): Image {
    return this.pages[page].upload(this.filter);
  }

  setFilter(filter: Filter): void {
    this.filter = filter;
    for (const page of this.pages) page.image?.setFilter(...filter);
  }

  free(): void {
    for (const page of this.pages) page.free();
  }

  private grow(): void {
    const last = this.pages.at(-1);
    if (!last) {
      let [width, height] = [SMALLEST_SIDE, SMALLEST_SIDE];
      // Room for about thirty glyphs.
      while (height < LARGEST_SIDE && width * height < 24 * this.fontHeight ** 2)
        [width, height] = nextSize(width, height);
      this.pages.push(new Page(this.format, width, height));
    } else if (last.height === LARGEST_SIDE) {
      this.pages.push(new Page(this.format, LARGEST_SIDE, LARGEST_SIDE));
    } else {
      last.free();
      this.version++;
      this.pages[this.pages.length - 1] = new Page(this.format, ...nextSize(last.width, last.height));
      for (const glyph of last.glyphs) this.add(glyph);
    }
  }
}
