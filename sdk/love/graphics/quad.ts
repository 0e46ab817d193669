import { LoveObject } from "../core/object.js";
import type { Index } from "../core/types.js";
import type { Texture } from "./texture.js";

/** A rectangle within a texture, such as one frame of a sprite sheet. */
export class Quad extends LoveObject {
  static override readonly typeName: string = "Quad";

  /** @internal */
  x = 0;
  /** @internal */
  y = 0;
  /** @internal */
  width = 0;
  /** @internal */
  height = 0;
  /** @internal The edges as texture coordinates. */
  left = 0;
  /** @internal */
  top = 0;
  /** @internal */
  right = 0;
  /** @internal */
  bottom = 0;
  /** @internal */
  layer: Index = 0;
  private textureWidth = 0;
  private textureHeight = 0;

  /** @internal */
  constructor(x: number, y: number, width: number, height: number, textureWidth: number, textureHeight: number) {
    super();
    this.setViewport(x, y, width, height, textureWidth, textureHeight);
  }

  /** Moves the rectangle, in the texture's units. */
  setViewport(x: number, y: number, width: number, height: number): void;
  /** Moves the rectangle, and changes the size of the texture that it refers to. */
  setViewport(x: number, y: number, width: number, height: number, textureWidth: number, textureHeight: number): void;
  setViewport(
    x: number,
    y: number,
    width: number,
    height: number,
    textureWidth: number = this.textureWidth,
    textureHeight: number = this.textureHeight,
  ): void {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.textureWidth = textureWidth;
    this.textureHeight = textureHeight;
    this.left = x / textureWidth;
    this.top = y / textureHeight;
    this.right = (x + width) / textureWidth;
    this.bottom = (y + height) / textureHeight;
  }

  /** The rectangle, in the texture's units. */
  getViewport(): [x: number, y: number, width: number, height: number] {
    return [this.x, this.y, this.width, this.height];
  }

  /** The size of the texture that the rectangle refers to. */
  getTextureDimensions(): [width: number, height: number] {
    return [this.textureWidth, this.textureHeight];
  }

  /** Picks the layer, from 0, that is drawn of an array texture. */
  setLayer(layer: Index): void {
    this.layer = layer;
  }

  /** The layer, from 0, that is drawn of an array texture. */
  getLayer(): Index {
    return this.layer;
  }
}

/** Makes a rectangle within `texture`, in its units. */
export function newQuad(x: number, y: number, width: number, height: number, texture: Texture): Quad;
/** Makes a rectangle within a layer, from 0, of an array texture. */
export function newQuad(x: number, y: number, width: number, height: number, layer: Index, texture: Texture): Quad;
/** Makes a rectangle within a layer, from 0, of an array texture of the given size. */
export function newQuad(
  x: number,
  y: number,
  width: number,
  height: number,
  layer: Index,
  textureWidth: number,
  textureHeight: number,
): Quad;
/** Makes a rectangle within a texture of the given size. */
export function newQuad(
  x: number,
  y: number,
  width: number,
  height: number,
  textureWidth: number,
  textureHeight: number,
): Quad;
export function newQuad(
  x: number,
  y: number,
  width: number,
  height: number,
  fifth: number | Texture,
  sixth: number | Texture = 0,
  seventh?: number,
): Quad {
  if (typeof fifth === "object") return new Quad(x, y, width, height, fifth.width, fifth.height);
  if (typeof sixth === "number" && seventh === undefined) return new Quad(x, y, width, height, fifth, sixth);
  const quad =
    typeof sixth === "object"
      ? new Quad(x, y, width, height, sixth.width, sixth.height)
      : new Quad(x, y, width, height, sixth, seventh!);
  quad.layer = fifth;
  return quad;
}
