import { getGpu, type Gpu, isCurrent, loadedResources } from "./context.js";

/** Owns WebGL objects, and knows enough to make them again after `free` or a lost context. */
export abstract class GpuResource {
  private owner: Gpu | undefined = undefined;

  /** Makes the WebGL objects, unless the present context has them. */
  load(): Gpu {
    const gpu = getGpu();
    if (this.owner !== gpu) {
      this.owner = gpu;
      loadedResources.add(this);
      this.create(gpu);
    }
    return gpu;
  }

  /** Deletes the WebGL objects. */
  free(): void {
    if (isCurrent(this.owner)) this.destroy(this.owner);
    this.owner = undefined;
    loadedResources.delete(this);
  }

  protected get isLoaded(): boolean {
    return isCurrent(this.owner);
  }

  protected abstract create(gpu: Gpu): void;
  protected abstract destroy(gpu: Gpu): void;
}

/** What one object is taken to weigh at least. It brings a collection after about a thousand. */
const OBJECT_BYTES = 64 << 10;
/** Buffers this large come straight from the system, and take no memory while they are untouched. */
const LEAST_BALLAST = 4 << 20;
const MOST_BALLASTS = 64;

let registry: FinalizationRegistry<GpuResource> | undefined;
const ballasts: WeakRef<ArrayBuffer>[] = [];
let unweighed = 0;

/**
 * The collector cannot see video memory, and would be in no hurry to find the objects that hold it. So this allocates
 * as much where it does count. A weakly held buffer lasts until the next full collection, and no longer.
 */
function addWeight(bytes: number): void {
  unweighed += bytes;
  if (unweighed < LEAST_BALLAST) return;
  try {
    if (ballasts.push(new WeakRef(new ArrayBuffer(unweighed))) > MOST_BALLASTS) ballasts.shift();
  } catch {
    // Short of address space, the collector is already working hard.
  }
  unweighed = 0;
}

/**
 * Frees `resource` once `holder` is garbage, so the resource must not refer to its holder. `unseenBytes` is the video
 * memory that has no copy in JavaScript.
 */
export function freeWhenCollected(holder: object, resource: GpuResource, unseenBytes = 0): void {
  registry ??= new FinalizationRegistry((orphan) => orphan.free());
  registry.register(holder, resource);
  addWeight(Math.max(unseenBytes, OBJECT_BYTES));
}
