export type * from "./types.js";
export { flushBatch } from "./batcher.js";
export { Canvas } from "./canvas.js";
export { clear, discard } from "./clear.js";
export {
  getDepthMode,
  getScissor,
  getStencilTest,
  intersectScissor,
  setDepthMode,
  setScissor,
  setStencilTest,
  stencil,
} from "./clipping.js";
export { draw, drawInstanced, drawLayer } from "./draw.js";
export { Drawable } from "./drawable.js";
export type { SystemLimits } from "./gpu/abilities.js";
export { Image } from "./image.js";
export type { Placement } from "./matrix.js";
export { Mesh } from "./mesh.js";
export { type CanvasSettings, newCanvas } from "./new-canvas.js";
export {
  type ImageSettings,
  type ImageSource,
  type ImageSources,
  newArrayImage,
  newCubeImage,
  newImage,
  newVolumeImage,
} from "./new-image.js";
export { newMesh, type StandardVertex } from "./new-mesh.js";
export * from "./particles/index.js";
export { type ColoredPoint, line, points, polygon } from "./polygons.js";
export { present } from "./present.js";
export { newQuad, Quad } from "./quad.js";
export * from "./queries.js";
export { captureScreenshot } from "./screenshot.js";
export * from "./set-canvas.js";
export * from "./settings.js";
export * from "./shader/index.js";
export { arc, circle, ellipse, rectangle } from "./shapes.js";
export { newSpriteBatch, SpriteBatch } from "./sprite-batch.js";
export * from "./stack.js";
export { Texture } from "./texture.js";
export * from "./text/index.js";
export * from "./transforms.js";
export type { Vertex, VertexAttribute } from "./vertex-store.js";
export * from "./video/index.js";
export {
  getDimensions,
  getDPIScale,
  getHeight,
  getPixelDimensions,
  getPixelHeight,
  getPixelWidth,
  getWidth,
  isActive,
  isCreated,
  isGammaCorrect,
} from "./window-size.js";
