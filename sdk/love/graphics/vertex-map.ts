import { LoveError } from "../core/error.js";
import type { Index } from "../core/types.js";
import { RetainedBuffer } from "./gpu/buffer.js";
import type { Indices } from "./gpu/primitives.js";
import type { BufferUsage, IndexDataType } from "./types.js";

/** The order in which a Mesh's vertices are drawn. */
export class VertexMap {
  readonly buffer: RetainedBuffer;
  values: Indices = new Uint16Array(0);

  constructor(usage: BufferUsage) {
    this.buffer = new RetainedBuffer("indices", 0, usage);
  }

  setList(list: readonly Index[], vertexCount: number): void {
    for (let i = 0; i < list.length; i++) {
      if (!(list[i] >= 0 && list[i] < vertexCount)) throw new LoveError(`Invalid vertex map value: ${list[i] + 1}`);
    }
    this.reserve(vertexCount > 0xffff ? 4 : 2, list.length);
    this.values.set(list);
  }

  setBytes(bytes: Uint8Array, type: IndexDataType, count?: number): void {
    const size = type === "uint16" ? 2 : 4;
    count ??= Math.floor(bytes.length / size);
    if (count < 1 || count * size > bytes.length) throw new LoveError(`Invalid index count: ${count}`);
    this.reserve(size, count);
    this.buffer.bytes.set(bytes.subarray(0, count * size));
  }

  private reserve(size: number, count: number): void {
    const { buffer } = this;
    if (buffer.bytes.length < size * count) buffer.resize(size * count);
    this.values = new (size === 2 ? Uint16Array : Uint32Array)(buffer.bytes.buffer as ArrayBuffer, 0, count);
    buffer.touch(0, size * count);
  }
}
