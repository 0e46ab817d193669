// Drawing textures, and filling sprite batches.
import { NEW_SPRITE, type SpriteBatch } from "../../../love/graphics/sprite-batch.js";
import { checkDrawable, checkMesh, checkSpriteBatch, checkTexture } from "../../generated/checks/graphics.js";
import { checkIndex, checkInteger, none, type Results, type Value } from "../../support/index.js";
import { checkColor, checkPlacement, maybeQuad } from "./arguments.js";

// prettier-ignore
export function draw(drawable: Value, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value): Results {
  const quad = maybeQuad(a, b, 2);
  if (quad) checkTexture(drawable, 1).drawQuad(quad, checkPlacement(3, b, c, d, e, f, g, h, i, j));
  else checkDrawable(drawable, 1).draw(checkPlacement(2, a, b, c, d, e, f, g, h, i));
  return none;
}

// prettier-ignore
export function drawLayer(drawable: Value, layer: Value, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value): Results {
  const texture = checkTexture(drawable, 1);
  const index = checkIndex(layer, 2);
  const quad = maybeQuad(a, b, 3);
  if (quad) texture.drawLayer(index, quad, checkPlacement(4, b, c, d, e, f, g, h, i, j));
  else texture.drawLayer(index, texture.quad, checkPlacement(3, a, b, c, d, e, f, g, h, i));
  return none;
}

// prettier-ignore
export function drawInstanced(mesh: Value, count: Value, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value): Results {
  checkMesh(mesh, 1).drawInstanced(checkInteger(count, 2), checkPlacement(3, a, b, c, d, e, f, g, h, i));
  return none;
}

/** Writes the sprite that the arguments from `at` on describe, and returns its number as Lua counts. */
// prettier-ignore
function put(batch: SpriteBatch, index: number, layer: number | undefined, at: number, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value): number {
  const quad = maybeQuad(a, b, at);
  const local = quad ? checkPlacement(at + 1, b, c, d, e, f, g, h, i, j) : checkPlacement(at, a, b, c, d, e, f, g, h, i);
  return batch.put(index, quad, local, layer) + 1;
}

// prettier-ignore
export function SpriteBatch_add(self: Value, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value): Results {
  return put(checkSpriteBatch(self, 1), NEW_SPRITE, undefined, 2, a, b, c, d, e, f, g, h, i, j);
}

// prettier-ignore
export function SpriteBatch_set(self: Value, index: Value, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value): Results {
  put(checkSpriteBatch(self, 1), checkIndex(index, 2), undefined, 3, a, b, c, d, e, f, g, h, i, j);
  return none;
}

// prettier-ignore
export function SpriteBatch_addLayer(self: Value, layer: Value, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value): Results {
  return put(checkSpriteBatch(self, 1), NEW_SPRITE, checkIndex(layer, 2), 3, a, b, c, d, e, f, g, h, i, j);
}

// prettier-ignore
export function SpriteBatch_setLayer(self: Value, index: Value, layer: Value, a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, g: Value, h: Value, i: Value, j: Value): Results {
  put(checkSpriteBatch(self, 1), checkIndex(index, 2), checkIndex(layer, 3), 4, a, b, c, d, e, f, g, h, i, j);
  return none;
}

export function SpriteBatch_setColor(self: Value, red: Value, green: Value, blue: Value, alpha: Value): Results {
  const batch = checkSpriteBatch(self, 1);
  if (arguments.length === 1) {
    batch.setColor();
  } else {
    const color = checkColor(2, red, green, blue, alpha);
    batch.setColor(color[0], color[1], color[2], color[3]);
  }
  return none;
}

export function SpriteBatch_getColor(self: Value): Results {
  return checkSpriteBatch(self, 1).getColor() ?? none;
}

export function SpriteBatch_getDrawRange(self: Value): Results {
  const range = checkSpriteBatch(self, 1).getDrawRange();
  return range ? [range[0] + 1, range[1]] : none;
}
