import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import { decodeUtf8 } from "../core/utf8.js";
import type { FileData } from "../filesystem/file-data.js";
import { type FileSource, readSource } from "../filesystem/source.js";
import type { ImageData } from "../image/image-data.js";
import { GlyphData, type GlyphMetrics, NO_METRICS } from "./glyph-data.js";
import { cutGlyph, toImageData } from "./image-rasterizer.js";
import { Rasterizer } from "./rasterizer.js";

/** The pictures of a BMFont's pages, which stand in for those that its file names. */
export type BMFontPages = ImageData | FileSource | readonly (ImageData | FileSource)[];

interface Character {
  x: number;
  y: number;
  page: number;
  metrics: GlyphMetrics;
}

interface Description {
  isUnicode: boolean;
  lineHeight: number;
  base: number;
  pages: Map<number, ImageData>;
  characters: Map<number, Character>;
  /** By "left right". */
  kernings: Map<string, number>;
}

function loadPage(source: ImageData | FileSource): ImageData {
  const image = toImageData(source);
  if (image.format !== "rgba8") throw new LoveError("Only 32-bit RGBA images are supported in BMFonts.");
  return image;
}

function parse(file: FileData, given: readonly (ImageData | FileSource)[]): Description {
  const pages = new Map(given.map(loadPage).entries());
  const font: Description = {
    isUnicode: false,
    lineHeight: 0,
    base: 0,
    pages,
    characters: new Map(),
    kernings: new Map(),
  };
  const folder = file.getFilename().slice(0, file.getFilename().lastIndexOf("/") + 1);
  for (const line of decodeUtf8(file.bytes).split("\n")) {
    const fields = new Map(
      [...line.matchAll(/ ([^ =]+)=(?:"([^"]*)"|(.\S*))/g)].map((match) => [match[1], match[2] ?? match[3]]),
    );
    const number = (name: string): number => parseInt(fields.get(name) ?? "", 10) | 0;
    const tag = line.trimStart().split(" ", 1)[0];
    if (tag === "info") {
      font.isUnicode = number("unicode") > 0;
    } else if (tag === "common") {
      font.lineHeight = number("lineHeight");
      font.base = number("base");
    } else if (tag === "page") {
      if (!pages.has(number("id"))) pages.set(number("id"), loadPage(folder + (fields.get("file") ?? "")));
    } else if (tag === "char") {
      const [width, height] = [Math.max(number("width"), 0), Math.max(number("height"), 0)];
      const metrics = {
        width,
        height,
        advance: number("xadvance"),
        bearingX: number("xoffset"),
        bearingY: 0 - number("yoffset"),
      };
      font.characters.set(number("id") >>> 0, { x: number("x"), y: number("y"), page: number("page"), metrics });
    } else if (tag === "kerning") {
      font.kernings.set(`${number("first")} ${number("second")}`, number("amount"));
    }
  }
  return font;
}

function check({ isUnicode, pages, characters }: Description): void {
  if (characters.size === 0) throw new LoveError("Invalid BMFont file (no character definitions?)");
  for (const [code, { x, y, page, metrics }] of characters) {
    const image = pages.get(page);
    const where = `for BMFont character ${code}.`;
    if (!isUnicode && code > 127)
      throw new LoveError("Invalid BMFont character id (only unicode and ASCII are supported)");
    if (!image) throw new LoveError(`Invalid BMFont character page id: ${page}`);
    if (x < 0 || y < 0 || x >= image.width || y >= image.height) throw new LoveError(`Invalid coordinates ${where}`);
    if (x + metrics.width > image.width) throw new LoveError(`Invalid width ${metrics.width} ${where}`);
    if (y + metrics.height > image.height) throw new LoveError(`Invalid height ${metrics.height} ${where}`);
  }
}

class BMFontRasterizer extends Rasterizer {
  constructor(
    private readonly font: Description,
    dpiScale: number,
  ) {
    const tallest = [...font.characters.values()].reduce((height, { metrics }) => Math.max(height, metrics.height), 0);
    super(false, { height: font.lineHeight || tallest, advance: 0, ascent: font.base, descent: 0 }, dpiScale);
  }

  hasGlyph(code: number): boolean {
    return this.font.characters.has(code);
  }

  rasterize(code: number): GlyphData {
    const character = this.font.characters.get(code);
    if (!character) return new GlyphData(code, NO_METRICS, "rgba8");
    return cutGlyph(code, character.metrics, this.font.pages.get(character.page)!, character.x, character.y);
  }

  kerning(left: number, right: number): number {
    return this.font.kernings.get(`${left} ${right}`) ?? 0;
  }

  getGlyphCount(): Integer {
    return this.font.characters.size;
  }
}

export function isBMFont(bytes: Uint8Array): boolean {
  return /^\ufeff?info./su.test(decodeUtf8(bytes.subarray(0, 8)));
}

/** Reads a font in AngelCode's BMFont text format. Pages that are not given are loaded from beside the file. */
export function newBMFontRasterizer(source: FileSource, pages: BMFontPages = [], dpiScale: number = 1): Rasterizer {
  const font = parse(readSource(source), [pages].flat());
  check(font);
  return new BMFontRasterizer(font, Math.fround(dpiScale));
}
