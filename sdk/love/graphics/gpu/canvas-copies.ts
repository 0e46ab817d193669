// A lost context takes the pixels of every Canvas with it, and many games paint a background only once. So a Canvas
// that has come to rest is copied back, one at a time and without waiting for the GPU.
import { counters } from "../state.js";
import { getGpu, type Gpu, loadedResources, PerGpu } from "./context.js";
import { imageFramebuffer } from "./framebuffer.js";
import { GpuResource } from "./resource.js";
import { TextureStorage } from "./storage.js";

const FRAMES_BETWEEN_COPIES = 8;
const LARGEST_COPY = 16 << 20;
const ALL_COPIES = 64 << 20;
/** A Canvas that changes after it was copied must rest this many times longer before its next copy. */
const BACK_OFF = 8;

function sizeOf({ shape }: TextureStorage): number {
  return shape.width * shape.height * 4;
}

/** Pixels on their way back from the GPU. */
class Copy extends GpuResource {
  private buffer: WebGLBuffer | null = null;
  private fence: WebGLSync | null = null;

  constructor(private readonly storage: TextureStorage) {
    super();
  }

  protected create({ gl }: Gpu): void {
    const { storage } = this;
    imageFramebuffer({ storage, slice: 0, mipmap: 0 }).bind();
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, (this.buffer = gl.createBuffer()));
    gl.bufferData(gl.PIXEL_PACK_BUFFER, sizeOf(storage), gl.STREAM_READ);
    gl.readPixels(0, 0, storage.shape.width, storage.shape.height, gl.RGBA, gl.UNSIGNED_BYTE, 0);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    this.fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  }

  /** Hands the pixels to the texture if they have arrived, and tells whether they had. */
  finish({ gl }: Gpu): boolean {
    if (!this.fence || gl.getSyncParameter(this.fence, gl.SYNC_STATUS) !== gl.SIGNALED) return false;
    const bytes = new Uint8Array(sizeOf(this.storage));
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, this.buffer);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, bytes);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    if (!gl.isContextLost() && loadedResources.has(this.storage)) this.storage.pixels[0] = [bytes];
    this.free();
    return true;
  }

  protected destroy({ gl }: Gpu): void {
    gl.deleteBuffer(this.buffer);
    gl.deleteSync(this.fence);
  }
}

const underWay = /* @__PURE__ */ new PerGpu<{ copy?: Copy }>(() => ({}));

function findResting(): TextureStorage | undefined {
  let resting: TextureStorage | undefined;
  let kept = 0;
  for (const storage of loadedResources) {
    if (!(storage instanceof TextureStorage) || storage.kind !== "canvas") continue;
    const { drawnAt, shape } = storage;
    if (storage.pixels.length > 0) kept += sizeOf(storage);
    if (drawnAt === undefined || counters.presented - drawnAt <= storage.patience) continue;
    const isPlain = shape.type === "2d" && shape.readable && shape.format.endsWith("rgba8");
    if (isPlain && sizeOf(storage) <= LARGEST_COPY) resting ??= storage;
  }
  return resting && (resting.pixels.length > 0 || kept + sizeOf(resting) <= ALL_COPIES) ? resting : undefined;
}

/** Runs after each frame. */
export function keepRestingCanvases(): void {
  const gpu = getGpu();
  const slot = underWay.get(gpu);
  if (slot.copy?.finish(gpu)) slot.copy = undefined;
  if (slot.copy || counters.presented % FRAMES_BETWEEN_COPIES !== 0) return;
  const storage = findResting();
  if (!storage) return;
  storage.drawnAt = undefined;
  storage.patience *= BACK_OFF;
  (slot.copy = new Copy(storage)).load();
}
