import type { BufferUsage } from "../types.js";
import { type Gpu, PerGpu } from "./context.js";
import { GpuResource } from "./resource.js";

const bound = /* @__PURE__ */ new PerGpu(() => ({
  vertices: null as WebGLBuffer | null,
  indices: null as WebGLBuffer | null,
}));

/** A WebGL buffer of vertices or of indices. */
export class GpuBuffer extends GpuResource {
  handle: WebGLBuffer | null = null;

  constructor(private readonly holds: "vertices" | "indices") {
    super();
  }

  /** Binds the buffer, and returns the target that it is bound to. */
  bind(): number {
    const gpu = this.load();
    const { gl } = gpu;
    const cache = bound.get(gpu);
    if (this.holds === "vertices") {
      if (cache.vertices !== this.handle) gl.bindBuffer(gl.ARRAY_BUFFER, (cache.vertices = this.handle));
      return gl.ARRAY_BUFFER;
    }
    if (cache.indices !== this.handle) gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, (cache.indices = this.handle));
    return gl.ELEMENT_ARRAY_BUFFER;
  }

  /** Replaces the contents with the first `length` elements of `source`, in new storage, so that no draw is waited for. */
  stream(source: ArrayBufferView, length: number): void {
    const { gl } = this.load();
    gl.bufferData(this.bind(), source, gl.STREAM_DRAW, 0, length);
  }

  /** Sends what has changed. Only a buffer that keeps its bytes has anything to send. */
  upload(): void {
    this.load();
  }

  protected create({ gl }: Gpu): void {
    this.handle = gl.createBuffer();
  }

  protected destroy({ gl }: Gpu): void {
    gl.deleteBuffer(this.handle);
  }
}

/** A buffer that keeps its bytes, and uploads the part that changed before it is drawn. */
export class RetainedBuffer extends GpuBuffer {
  bytes: Uint8Array;
  floats: Float32Array;
  words: Int32Array;
  private changedFrom = 0;
  private changedTo = 0;
  private uploadedSize = 0;

  constructor(
    holds: "vertices" | "indices",
    size: number,
    private readonly usage: BufferUsage,
  ) {
    super(holds);
    this.bytes = new Uint8Array(size);
    this.floats = new Float32Array(this.bytes.buffer, 0, size >> 2);
    this.words = new Int32Array(this.bytes.buffer, 0, size >> 2);
  }

  /** Changes the size in bytes, keeping the contents. The three views are replaced. */
  resize(size: number): void {
    const previous = this.bytes;
    this.bytes = new Uint8Array(size);
    this.bytes.set(previous.subarray(0, size));
    this.floats = new Float32Array(this.bytes.buffer, 0, size >> 2);
    this.words = new Int32Array(this.bytes.buffer, 0, size >> 2);
  }

  /** Notes that the bytes from `from` up to `to` have changed. */
  touch(from: number, to: number): void {
    if (from < this.changedFrom || this.changedTo === 0) this.changedFrom = from;
    if (to > this.changedTo) this.changedTo = to;
  }

  override upload(): void {
    const { gl } = this.load();
    const { bytes, changedFrom } = this;
    const changedSize = this.changedTo - changedFrom;
    if (this.uploadedSize !== bytes.length || changedSize > bytes.length / 2) {
      const hint =
        this.usage === "static" ? gl.STATIC_DRAW : this.usage === "stream" ? gl.STREAM_DRAW : gl.DYNAMIC_DRAW;
      gl.bufferData(this.bind(), bytes, hint);
      this.uploadedSize = bytes.length;
    } else if (changedSize > 0) {
      gl.bufferSubData(this.bind(), changedFrom, bytes, changedFrom, changedSize);
    }
    this.changedFrom = this.changedTo = 0;
  }

  protected override create(gpu: Gpu): void {
    super.create(gpu);
    this.uploadedSize = 0;
  }
}
