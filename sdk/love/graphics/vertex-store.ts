import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import type { AttributeLayout } from "./gpu/attributes.js";
import { RetainedBuffer } from "./gpu/buffer.js";
import type { AttributeDataType, BufferUsage } from "./types.js";

/** An attribute of a vertex. "VertexPosition", "VertexTexCoord" and "VertexColor" are known without a shader. */
export type VertexAttribute = readonly [name: string, type: AttributeDataType, components: Integer];

/** The components of a vertex's attributes, one after another. Those left out are 0 if floats, and otherwise 1. */
export type Vertex = readonly (number | undefined)[];

const COMPONENT_BYTES = { byte: 1, unorm16: 2, float: 4 };
/** WebGL's limit. */
const LARGEST_VERTEX = 255;

/** The bytes that a vertex of this format takes. It raises LÖVE's errors for a format that cannot be. */
export function strideOf(format: readonly VertexAttribute[]): number {
  let stride = 0;
  format.forEach(([name, type, components], position) => {
    if (!(components >= 1 && components <= 4)) {
      throw new LoveError(`Number of vertex attribute components must be between 1 and 4 (got ${components})`);
    }
    if (format.findIndex(([other]) => other === name) < position) {
      throw new LoveError(`Duplicate vertex attribute name: ${name}`);
    }
    stride += COMPONENT_BYTES[type] * components;
    if (stride % 4 !== 0)
      throw new LoveError("Vertex attributes must have enough components to be a multiple of 32 bits.");
  });
  if (stride === 0) throw new LoveError("A vertex format needs at least one attribute.");
  if (stride > LARGEST_VERTEX) throw new LoveError(`A vertex of ${stride} bytes is too large for this system.`);
  return stride;
}

/** The vertices of a Mesh. */
export class VertexStore {
  readonly stride: number;
  readonly layouts: readonly AttributeLayout[];
  /** The components of all attributes together. */
  readonly components: number;
  readonly buffer: RetainedBuffer;
  private readonly shorts: Uint16Array;

  constructor(
    readonly format: readonly VertexAttribute[],
    readonly count: number,
    readonly usage: BufferUsage,
  ) {
    if (!(count > 0)) throw new LoveError(`Invalid number of vertices (${count}).`);
    const stride = (this.stride = strideOf(format));
    let end = 0;
    this.layouts = format.map(([, type, components]) => {
      const offset = end;
      end += COMPONENT_BYTES[type] * components;
      return { type, components, offset, stride };
    });
    this.components = format.reduce((sum, [, , components]) => sum + components, 0);
    this.buffer = new RetainedBuffer("vertices", count * stride, usage);
    this.shorts = new Uint16Array(this.buffer.bytes.buffer);
  }

  /** The layout of the attribute with this name. */
  named(name: string): AttributeLayout | undefined {
    return this.layouts[this.format.findIndex(([other]) => other === name)];
  }

  layoutAt(attribute: Index): AttributeLayout {
    if (attribute in this.layouts) return this.layouts[attribute];
    throw new LoveError(`Invalid vertex attribute index: ${attribute + 1}`);
  }

  /** Sets one attribute of a vertex from the components that start at `values[from]`. */
  write(vertex: Index, { type, components, offset }: AttributeLayout, values: Vertex, from: number): void {
    const { buffer } = this;
    const at = this.startOf(vertex) + offset;
    for (let i = 0; i < components; i++) {
      const value = values[from + i];
      if (type === "float") buffer.floats[(at >> 2) + i] = value ?? 0;
      else if (type === "byte") buffer.bytes[at + i] = Math.min(Math.max(value ?? 1, 0), 1) * 0xff;
      else this.shorts[(at >> 1) + i] = Math.min(Math.max(value ?? 1, 0), 1) * 0xffff;
    }
    buffer.touch(at, at + COMPONENT_BYTES[type] * components);
  }

  writeVertex(vertex: Index, values: Vertex): void {
    for (let i = 0, from = 0; i < this.layouts.length; from += this.layouts[i++].components) {
      this.write(vertex, this.layouts[i], values, from);
    }
  }

  writeBytes(firstVertex: Index, bytes: Uint8Array): void {
    const at = firstVertex * this.stride;
    this.buffer.bytes.set(bytes, at);
    this.buffer.touch(at, at + bytes.length);
  }

  /** Appends the components of one attribute of a vertex to `values`. */
  read(vertex: Index, { type, components, offset }: AttributeLayout, values: number[]): number[] {
    const at = this.startOf(vertex) + offset;
    for (let i = 0; i < components; i++) {
      if (type === "float") values.push(this.buffer.floats[(at >> 2) + i]);
      else values.push(type === "byte" ? this.buffer.bytes[at + i] / 0xff : this.shorts[(at >> 1) + i] / 0xffff);
    }
    return values;
  }

  private startOf(vertex: Index): number {
    if (vertex >= 0 && vertex < this.count) return vertex * this.stride;
    throw new LoveError(`Invalid vertex index: ${vertex + 1}`);
  }
}
