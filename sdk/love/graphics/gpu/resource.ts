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

/** What the driver's records of one object are taken to weigh. */
const OBJECT_BYTES = 8192;

let registry: FinalizationRegistry<GpuResource> | undefined;
const ballast = /* @__PURE__ */ new WeakMap<object, ArrayBuffer>();

/**
 * Frees `resource` once `holder` is garbage, so the resource must not refer to its holder. `unseenBytes` is the video
 * memory that has no copy in JavaScript. The collector cannot see that, and would be in no hurry, so the holder
 * carries an untouched buffer of the same size.
 */
export function freeWhenCollected(holder: object, resource: GpuResource, unseenBytes = 0): void {
  registry ??= new FinalizationRegistry((orphan) => orphan.free());
  registry.register(holder, resource);
  try {
    ballast.set(holder, new ArrayBuffer(Math.max(unseenBytes, OBJECT_BYTES)));
  } catch {
    // Short of address space, the collector is already working hard.
  }
}
