export type * from "./types.js";
export { flushBatch } from "./batcher.js";
export { Drawable } from "./drawable.js";
export { Image } from "./image.js";
export { newQuad, Quad } from "./quad.js";
export { Texture } from "./texture.js";
export * from "./text/index.js";
