// A browser that draws in software decodes four sRGB or half-float texels for each filtered read. For a shader that
// reads often, such as a blur, it is more than twice as fast to decode the Canvas once, into 32-bit floats.
import { type Gpu, PerGpu } from "./context.js";
import { blit } from "./copy.js";
import { canFilter, isCanvasFormatSupported } from "./formats.js";
import { type Framebuffer, imageFramebuffer } from "./framebuffer.js";
import { flatShape, TextureStorage } from "./storage.js";

/** One copy serves all canvases, since each is decoded anew for each draw call. */
const scratch = /* @__PURE__ */ new PerGpu<{ copy?: TextureStorage }>(() => ({}));

/** Only a pass from one Canvas to another of its size is taken to read enough pixels to pay for the copy. */
export function gainsFromDecoding(gpu: Gpu, { kind, shape, sampling }: TextureStorage, target: Framebuffer): boolean {
  if (kind !== "canvas" || (shape.format !== "srgba8" && shape.format !== "rgba16f")) return false;
  if (shape.type !== "2d" || shape.mipmapCount > 1 || sampling.mag !== "linear") return false;
  if (shape.width !== target.pixelWidth || shape.height !== target.pixelHeight) return false;
  return gpu.abilities.drawsInSoftware() && isCanvasFormatSupported(gpu, "rgba32f", true) && canFilter(gpu, "rgba32f");
}

/** A texture that reads as `storage` does now, until the next call. */
export function decodedCopy(gpu: Gpu, storage: TextureStorage): TextureStorage {
  const { width, height } = storage.shape;
  const slot = scratch.get(gpu);
  if (slot.copy?.shape.width !== width || slot.copy.shape.height !== height) {
    slot.copy?.free();
    slot.copy = new TextureStorage(flatShape("rgba32f", width, height));
  }
  const { copy } = slot;
  Object.assign(copy.sampling, storage.sampling);
  copy.restyle();
  blit(imageFramebuffer({ storage, slice: 0, mipmap: 0 }), imageFramebuffer({ storage: copy, slice: 0, mipmap: 0 }));
  return copy;
}
