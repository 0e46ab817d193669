// Copies between framebuffers.
import { fixedState } from "./fixed-state.js";
import { type Framebuffer, imageFramebuffer } from "./framebuffer.js";
import { sliceCount, TextureStorage } from "./storage.js";

/** Copies one colour of `source`, or its depth if it has no colours. A `destination` of null is the page's canvas. */
export function blit(source: Framebuffer, destination: Framebuffer | null, colorIndex = 0): void {
  const { pixelWidth: width, pixelHeight: height } = source;
  destination?.bind();
  const gpu = source.bind();
  const { gl } = gpu;
  fixedState.get(gpu).enableScissor(false);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, destination && destination.handle);
  gpu.framebuffer = undefined;
  if (colorIndex > 0) gl.readBuffer(gl.COLOR_ATTACHMENT0 + colorIndex);
  const buffer = source.colors.length > 0 ? gl.COLOR_BUFFER_BIT : gl.DEPTH_BUFFER_BIT;
  gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, buffer, gl.NEAREST);
  if (colorIndex > 0) gl.readBuffer(gl.COLOR_ATTACHMENT0);
}

/** Averages the samples of each multisampled colour into its texture. */
export function resolve(source: Framebuffer): void {
  for (let i = 0; i < source.colors.length; i++) {
    const { shape } = source.colors[i].storage;
    if (shape.samples > 0 && shape.readable) blit(source, imageFramebuffer(source.colors[i]), i);
  }
}

/** A copy of `storage` as it is now. Desktop drivers let a game read the canvas that it draws into; WebGL does not. */
export function takeSnapshot(storage: TextureStorage): TextureStorage {
  const copy = (storage.snapshot ??= new TextureStorage(storage.shape));
  Object.assign(copy.sampling, storage.sampling);
  copy.restyle();
  for (let mipmap = 0; mipmap < storage.shape.mipmapCount; mipmap++) {
    for (let slice = 0; slice < sliceCount(storage.shape, mipmap); slice++) {
      blit(imageFramebuffer({ storage, slice, mipmap }), imageFramebuffer({ storage: copy, slice, mipmap }));
    }
  }
  return copy;
}
