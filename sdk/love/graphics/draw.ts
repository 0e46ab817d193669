import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import type { Transform } from "../math/transform.js";
import type { Drawable } from "./drawable.js";
import { type Matrix, place, type Placement } from "./matrix.js";
import type { Mesh } from "./mesh.js";
import { Quad } from "./quad.js";
import { Texture } from "./texture.js";

/** An argument that may be a Quad, a Transform or the first number of a placement. */
export type Leading = Quad | Transform | number | undefined;
export type Part = number | undefined;

/** The matrix for the placement that follows an optional Quad. */
// prettier-ignore
export function placeAfterQuad(a: Leading, b: Leading, c: Part, d: Part, e: Part, f: Part, g: Part, h: Part, i: Part, j: Part): Matrix {
  return a instanceof Quad ? place(b as Part, c, d, e, f, g, h, i, j) : place(a, b as Part, c, d, e, f, g, h, i);
}

/** Draws an image, a canvas, a mesh or any other Drawable, in the current colour. */
export function draw(drawable: Drawable, ...placement: Placement): void;
/** Draws the part of a texture that a Quad marks. */
export function draw(texture: Texture, quad: Quad, ...placement: Placement): void;
// prettier-ignore
export function draw(drawable: Drawable, a?: Leading, b?: Leading, c?: Part, d?: Part, e?: Part, f?: Part, g?: Part, h?: Part, i?: Part, j?: Part): void {
  const local = placeAfterQuad(a, b, c, d, e, f, g, h, i, j);
  if (!(a instanceof Quad)) drawable.draw(local);
  else if (drawable instanceof Texture) drawable.drawQuad(a, local);
  else throw new LoveError("Only an Image or a Canvas can be drawn with a Quad.");
}

/** Draws a layer, from 0, of an array texture. */
export function drawLayer(texture: Texture, layer: Index, ...placement: Placement): void;
/** Draws the part that a Quad marks of a layer, from 0, of an array texture. */
export function drawLayer(texture: Texture, layer: Index, quad: Quad, ...placement: Placement): void;
// prettier-ignore
export function drawLayer(texture: Texture, layer: Index, a?: Leading, b?: Leading, c?: Part, d?: Part, e?: Part, f?: Part, g?: Part, h?: Part, i?: Part, j?: Part): void {
  texture.drawLayer(layer, a instanceof Quad ? a : texture.quad, placeAfterQuad(a, b, c, d, e, f, g, h, i, j));
}

/** Draws a mesh `count` times in one call. Attributes attached "perinstance", or a shader, tell the copies apart. */
export function drawInstanced(mesh: Mesh, count: Integer, ...placement: Placement): void {
  mesh.drawInstanced(count, place(...(placement as Parameters<typeof place>)));
}
