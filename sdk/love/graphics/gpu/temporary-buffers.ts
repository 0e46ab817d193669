// The depth and stencil buffers that `setCanvas` lends to canvases that have none of their own.
import { onStop } from "../../core/lifecycle.js";
import { counters } from "../state.js";
import { flatShape, TextureStorage } from "./storage.js";

const IDLE_FRAMES = 16;

const buffers: { readonly storage: TextureStorage; lastUsed: number }[] = [];

function forgetAll(): void {
  buffers.length = 0;
}

export function temporaryBuffer(width: number, height: number, samples: number): TextureStorage {
  let found = buffers.find(
    ({ storage: { shape } }) => shape.width === width && shape.height === height && shape.samples === samples,
  );
  if (!found) {
    const storage = new TextureStorage({ ...flatShape("depth24stencil8", width, height), samples, readable: false });
    storage.kind = "canvas";
    storage.memory = width * height * 4 * Math.max(samples, 1);
    buffers.push((found = { storage, lastUsed: 0 }));
    onStop(forgetAll);
  }
  found.lastUsed = counters.presented;
  return found.storage;
}

export function freeIdleBuffers(): void {
  for (let i = buffers.length - 1; i >= 0; i--) {
    if (counters.presented - buffers[i].lastUsed > IDLE_FRAMES) buffers.splice(i, 1)[0].storage.free();
  }
}
