import type { Index } from "../../core/types.js";
import type { Transform } from "../../math/transform.js";
import { Drawable } from "../drawable.js";
import { VERTEX_WORDS } from "../gpu/attributes.js";
import { type Matrix, place } from "../matrix.js";
import { QuadBuffer } from "../quad-buffer.js";
import { exchange } from "../state.js";
import { characters, type ColoredText, NO_TINT } from "./characters.js";
import type { Font } from "./font.js";
import { type AlignMode, layOut, QUAD_WORDS, Quads } from "./layout.js";

interface Piece {
  readonly text: string | ColoredText;
  readonly limit: number;
  readonly align: AlignMode | undefined;
  /** Entries 0, 1, 4, 5, 12 and 13 of the matrix that places it. */
  readonly placement: readonly number[];
  width: number;
  height: number;
}

function newPiece(text: string | ColoredText, m: Matrix, limit = 0, align?: AlignMode): Piece {
  const copy =
    typeof text === "string" ? text : text.map((part) => (typeof part === "string" ? part : ([...part] as const)));
  return { text: copy, limit, align, placement: [m[0], m[1], m[4], m[5], m[12], m[13]], width: 0, height: 0 };
}

/** Text that is laid out once, and kept on the GPU. It is drawn with `graphics.draw`. */
export class Text extends Drawable {
  static override readonly typeName: string = "Text";

  private pieces: Piece[] = [];
  private readonly quads = new Quads();
  private readonly buffer: QuadBuffer = new QuadBuffer(this, 1, "dynamic");
  /** How many of the quads the buffer has. */
  private copied = 0;
  /** The version of the font's atlas that all the quads suit. */
  private atlasVersion = 0;

  /** @internal */
  constructor(private font: Font) {
    super();
    font.hold();
    this.clear();
  }

  /** Replaces the contents. */
  set(text: string | ColoredText): void {
    this.replace(newPiece(text, place()));
  }

  /** Replaces the contents with text that is wrapped and aligned within `limit` units. */
  setf(text: string | ColoredText, limit: number, align: AlignMode): void {
    this.replace(newPiece(text, place(), limit, align));
  }

  /** Adds a piece of text, placed as for `draw`, and returns its number, counted from 0. */
  add(
    text: string | ColoredText,
    x?: number,
    y?: number,
    angle?: number,
    scaleX?: number,
    scaleY?: number,
    originX?: number,
    originY?: number,
    shearX?: number,
    shearY?: number,
  ): Index;
  /** Adds a piece of text, placed by a Transform, and returns its number, counted from 0. */
  add(text: string | ColoredText, transform: Transform): Index;
  add(text: string | ColoredText, ...placement: Parameters<typeof place>): Index {
    return this.append(newPiece(text, place(...placement)));
  }

  /** Adds a piece of text, wrapped within `limit` units and placed as for `draw`. Returns its number, counted from 0. */
  addf(
    text: string | ColoredText,
    limit: number,
    align: AlignMode,
    x?: number,
    y?: number,
    angle?: number,
    scaleX?: number,
    scaleY?: number,
    originX?: number,
    originY?: number,
    shearX?: number,
    shearY?: number,
  ): Index;
  /** Adds a piece of text, wrapped within `limit` units and placed by a Transform. Returns its number, counted from 0. */
  addf(text: string | ColoredText, limit: number, align: AlignMode, transform: Transform): Index;
  addf(text: string | ColoredText, limit: number, align: AlignMode, ...placement: Parameters<typeof place>): Index {
    return this.append(newPiece(text, place(...placement), limit, align));
  }

  /** Removes all the text. */
  clear(): void {
    this.pieces = [];
    this.quads.count = this.copied = 0;
    this.atlasVersion = this.font.glyphs.atlas.version;
  }

  /** Lays all the text out again in another font. */
  setFont(font: Font): void {
    this.font = exchange(this.font, font);
    this.rebuild();
  }

  /** The font of all the text. */
  getFont(): Font {
    return this.font;
  }

  /** The width in units of a piece, counted from 0, or of the last one. */
  getWidth(piece: Index = -1): number {
    return this.pieces.at(Math.max(piece, -1))?.width ?? 0;
  }

  /** The height in units of a piece, counted from 0, or of the last one. */
  getHeight(piece: Index = -1): number {
    return this.pieces.at(Math.max(piece, -1))?.height ?? 0;
  }

  /** The size in units of a piece, counted from 0, or of the last one. */
  getDimensions(piece?: Index): [width: number, height: number] {
    return [this.getWidth(piece), this.getHeight(piece)];
  }

  /** @internal */
  draw(local: Matrix): void {
    const { quads, buffer } = this;
    const { atlas } = this.font.glyphs;
    while (this.atlasVersion !== atlas.version) this.rebuild();
    if (this.copied < quads.count) {
      if (buffer.capacity < quads.count) buffer.setCapacity(quads.pages.length);
      buffer.words.set(
        quads.words.subarray(this.copied * QUAD_WORDS, quads.count * QUAD_WORDS),
        this.copied * QUAD_WORDS,
      );
      buffer.touchQuads(this.copied, quads.count - this.copied);
      this.copied = quads.count;
    }
    for (let start = 0, end; start < quads.count; start = end) {
      end = atlas.hasOnePage ? quads.count : quads.runEnd(start, quads.count);
      buffer.draw(atlas.texture(quads.pages[start]), start, end - start, local);
    }
  }

  protected override dispose(): void {
    this.buffer.free();
    this.font.drop();
  }

  private replace(piece: Piece): void {
    // Broken text raises its error before anything is lost.
    characters.read(piece.text, NO_TINT);
    this.clear();
    if (characters.count > 0) this.append(piece);
  }

  private rebuild(): void {
    const { pieces } = this;
    this.clear();
    for (const piece of pieces) this.append(piece);
  }

  private append(piece: Piece): Index {
    const { quads } = this;
    const first = quads.count;
    layOut(quads, this.font, piece.text, NO_TINT, piece.limit, piece.align);
    piece.width = quads.width;
    piece.height = quads.height;
    const { floats } = quads;
    const [a, b, c, d, e, f] = piece.placement;
    for (let at = first * QUAD_WORDS; at < quads.count * QUAD_WORDS; at += VERTEX_WORDS) {
      const x = floats[at];
      const y = floats[at + 1];
      floats[at] = a * x + c * y + e;
      floats[at + 1] = b * x + d * y + f;
    }
    return this.pieces.push(piece) - 1;
  }
}

/** Makes a Text, empty unless `text` is given. */
export function newText(font: Font, text?: string | ColoredText): Text {
  const made = new Text(font);
  if (text !== undefined) made.set(text);
  return made;
}
