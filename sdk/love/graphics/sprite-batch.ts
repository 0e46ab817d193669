import { LoveError } from "../core/error.js";
import type { Color, Index, Integer } from "../core/types.js";
import { AttachedAttributes } from "./attached-attributes.js";
import { clampPart, packColor, WHITE } from "./color.js";
import { type Leading, type Part, placeAfterQuad } from "./draw.js";
import { DrawRange } from "./draw-range.js";
import { Drawable, releasedError } from "./drawable.js";
import { FLAT_LAYOUT, standardLayout, VERTEX_WORDS } from "./gpu/attributes.js";
import type { Matrix, Placement } from "./matrix.js";
import type { Mesh } from "./mesh.js";
import { Quad } from "./quad.js";
import { QuadBuffer } from "./quad-buffer.js";
import { writeSprite } from "./sprite.js";
import { exchange } from "./state.js";
import type { Texture } from "./texture.js";
import type { BufferUsage } from "./types.js";
import { checkWindow } from "./window-size.js";

/** The index that adds a sprite, where any other replaces one. */
export const NEW_SPRITE = -1;

/** Many parts of one texture, kept on the GPU and drawn in one call. Sprites and layers count from 0. */
export class SpriteBatch extends Drawable {
  static override readonly typeName: string = "SpriteBatch";

  private readonly quads: QuadBuffer;
  /** The words in a vertex: one more for an array texture's layer. */
  private readonly stride: number;
  private readonly attributes: AttachedAttributes = new AttachedAttributes(this);
  private readonly range = new DrawRange();
  private count = 0;
  private color = WHITE;

  /** @internal */
  constructor(
    private texture: Texture,
    size: number,
    usage: BufferUsage,
  ) {
    super();
    texture.hold();
    this.stride = texture.isArray ? VERTEX_WORDS + 1 : VERTEX_WORDS;
    this.quads = new QuadBuffer(this, size, usage, texture.isArray ? standardLayout(2, 3) : FLAT_LAYOUT);
    this.quads.hasColor = false;
  }

  /** @internal */
  draw(local: Matrix): void {
    const { count, range, attributes } = this;
    if (this.released) throw releasedError();
    if (count === 0) return;
    for (let i = 0; i < attributes.list.length; i++) {
      const { name, mesh } = attributes.list[i];
      if (mesh.vertices.count >= count * 4) continue;
      throw new LoveError(`Mesh with attribute '${name}' attached to this SpriteBatch has too few vertices`);
    }
    this.quads.draw(this.texture, range.firstOf(count), range.countOf(count), local, attributes);
  }

  /** @internal Writes a sprite, and returns its index. Without `layer`, an array texture takes the quad's. */
  put(index: Index, quad: Quad | undefined, local: Matrix, layer?: Index): Index {
    const { quads, stride, texture } = this;
    quad ??= texture.quad;
    if (layer !== undefined && !texture.isArray) {
      throw new LoveError("addLayer can only be called on a SpriteBatch that uses an Array Texture!");
    }
    if (!(index >= NEW_SPRITE && index < quads.capacity)) throw new LoveError(`Invalid sprite index: ${index + 1}`);
    if (texture.isArray) texture.checkLayer((layer ??= quad.layer));
    if (index === NEW_SPRITE) {
      if (this.count === quads.capacity) quads.setCapacity(quads.capacity * 2);
      index = this.count++;
    }
    const at = index * 4 * stride;
    writeSprite(quads.floats, quads.words, at, stride, quad, local, this.color);
    if (layer !== undefined) for (let corner = 0; corner < 4; corner++) quads.floats[at + corner * stride + 4] = layer;
    quads.touchQuads(index, 1);
    return index;
  }

  /** Adds the whole texture as a sprite, and returns its index. The batch grows as needed. */
  add(...placement: Placement): Index;
  /** Adds the part of the texture that a Quad marks, and returns the sprite's index. */
  add(quad: Quad, ...placement: Placement): Index;
  // prettier-ignore
  add(a?: Leading, b?: Leading, c?: Part, d?: Part, e?: Part, f?: Part, g?: Part, h?: Part, i?: Part, j?: Part): Index {
    return this.put(NEW_SPRITE, a instanceof Quad ? a : undefined, placeAfterQuad(a, b, c, d, e, f, g, h, i, j));
  }

  /** Replaces a sprite with the whole texture. */
  set(index: Index, ...placement: Placement): void;
  /** Replaces a sprite with the part of the texture that a Quad marks. */
  set(index: Index, quad: Quad, ...placement: Placement): void;
  // prettier-ignore
  set(index: Index, a?: Leading, b?: Leading, c?: Part, d?: Part, e?: Part, f?: Part, g?: Part, h?: Part, i?: Part, j?: Part): void {
    this.put(index, a instanceof Quad ? a : undefined, placeAfterQuad(a, b, c, d, e, f, g, h, i, j));
  }

  /** Adds a layer of the array texture as a sprite, and returns its index. */
  addLayer(layer: Index, ...placement: Placement): Index;
  /** Adds the part of a layer that a Quad marks, and returns the sprite's index. */
  addLayer(layer: Index, quad: Quad, ...placement: Placement): Index;
  addLayer(layer: Index, ...rest: Leading[]): Index {
    return this.putLayer(NEW_SPRITE, layer, rest);
  }

  /** Replaces a sprite with a layer of the array texture. */
  setLayer(index: Index, layer: Index, ...placement: Placement): void;
  /** Replaces a sprite with the part of a layer that a Quad marks. */
  setLayer(index: Index, layer: Index, quad: Quad, ...placement: Placement): void;
  setLayer(index: Index, layer: Index, ...rest: Leading[]): void {
    this.putLayer(index, layer, rest);
  }

  private putLayer(index: Index, layer: Index, rest: Leading[]): Index {
    const local = placeAfterQuad(...(rest as Parameters<typeof placeAfterQuad>));
    return this.put(index, rest[0] instanceof Quad ? rest[0] : undefined, local, layer);
  }

  /** Removes every sprite. */
  clear(): void {
    this.count = 0;
  }

  /** Sends changed sprites to the GPU now, rather than when the batch is drawn. */
  flush(): void {
    this.quads.upload();
  }

  /** Replaces the texture with another of the same type. */
  setTexture(texture: Texture): void {
    if (texture.shape.type !== this.texture.shape.type) {
      throw new LoveError("Texture must have the same texture type as the SpriteBatch's previous texture.");
    }
    this.texture = exchange(this.texture, texture);
  }

  /** The texture that the sprites are parts of. */
  getTexture(): Texture {
    return this.texture;
  }

  /** Sets the colour of the sprites that are added or set from now on. Each part runs from 0 to 1. */
  setColor(red: number, green: number, blue: number, alpha?: number): void;
  /** The same, or with no colour draws every sprite white. */
  setColor(color?: Color): void;
  setColor(red?: number | Color, green = 1, blue = 1, alpha = 1): void {
    if (typeof red === "object") return this.setColor(red[0], red[1], red[2], red[3]);
    this.quads.hasColor = red !== undefined;
    this.color = packColor(clampPart(red ?? 1), clampPart(green), clampPart(blue), clampPart(alpha));
  }

  /** The colour that new sprites get, if one was set. */
  getColor(): [red: number, green: number, blue: number, alpha: number] | undefined {
    const part = (shift: number): number => Math.fround(((this.color >> shift) & 0xff) / 0xff);
    return this.quads.hasColor ? [part(0), part(8), part(16), part(24)] : undefined;
  }

  /** The number of sprites. */
  getCount(): Integer {
    return this.count;
  }

  /** How many sprites fit before the batch has to grow. */
  getBufferSize(): Integer {
    return this.quads.capacity;
  }

  /** Gives a shader the attribute `name` of a mesh, which needs four vertices for each sprite. */
  attachAttribute(name: string, mesh: Mesh): void {
    const needed = this.count * 4;
    if (mesh.vertices.count < needed) {
      throw new LoveError(
        `Mesh has too few vertices to be attached to this SpriteBatch (at least ${needed} vertices are required)`,
      );
    }
    this.attributes.attach(name, mesh, name, 0);
  }

  /** Draws every sprite again. */
  setDrawRange(): void;
  /** Draws only `count` sprites from `start` on. */
  setDrawRange(start: Index, count: Integer): void;
  setDrawRange(start?: Index, count = 0): void {
    this.range.set(start, count);
  }

  /** The sprites that are drawn, if a range was set. */
  getDrawRange(): [start: Index, count: Integer] | undefined {
    return this.range.get();
  }

  protected override dispose(): void {
    this.quads.free();
    this.attributes.detachAll();
    this.texture.drop();
  }
}

/** Makes an empty batch of sprites from `texture`, with room for `size` of them to begin with. */
export function newSpriteBatch(texture: Texture, size: Integer = 1000, usage: BufferUsage = "dynamic"): SpriteBatch {
  checkWindow();
  if (!(size >= 1)) throw new LoveError("Invalid SpriteBatch size.");
  return new SpriteBatch(texture, Math.trunc(size), usage);
}
