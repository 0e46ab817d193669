import type { AttributeDataType } from "../types.js";
import type { GpuBuffer } from "./buffer.js";
import { type Gpu, PerGpu } from "./context.js";

export const POSITION = 0;
export const TEXTURE_COORDINATE = 1;
export const COLOR = 2;
const CONSTANT_COLOR = 3;
const MAX_ATTRIBUTES = 32;

/** Where an attribute lies among the vertices of a buffer, in bytes. */
export interface AttributeLayout {
  readonly type: AttributeDataType;
  readonly components: number;
  readonly offset: number;
  readonly stride: number;
}

/** A position, a texture coordinate and a colour. */
export type StandardLayout = readonly [AttributeLayout, AttributeLayout, AttributeLayout];

export function standardLayout(positions: number, coordinates: number): StandardLayout {
  const stride = (positions + coordinates + 1) * 4;
  return [
    { type: "float", components: positions, offset: 0, stride },
    { type: "float", components: coordinates, offset: positions * 4, stride },
    { type: "byte", components: 4, offset: stride - 4, stride },
  ];
}

/** Five words to a vertex: x, y, u and v as floats, then the packed colour. */
export const FLAT_LAYOUT: StandardLayout = /* @__PURE__ */ standardLayout(2, 2);
export const VERTEX_WORDS = 5;

class Pointer {
  buffer: WebGLBuffer | null = null;
  layout: AttributeLayout | undefined = undefined;
  start = 0;
  divisor = 0;
}

/** Tells the next draw call where its vertices are: `point` each attribute, then `commit`. */
export class Attributes {
  private readonly pointers = Array.from({ length: MAX_ATTRIBUTES }, () => new Pointer());
  private readonly constantColor = new Float32Array(4).fill(-1);
  private enabled = 0;
  private wanted = 0;

  constructor(private readonly gl: WebGL2RenderingContext) {
    // An earlier game on this canvas may have left some on.
    for (let location = (gl.getParameter(gl.MAX_VERTEX_ATTRIBS) as number) - 1; location >= 0; location--) {
      gl.disableVertexAttribArray(location);
      gl.vertexAttribDivisor(location, 0);
    }
    gl.vertexAttrib4f(COLOR, 1, 1, 1, 1);
  }

  /** Forgets the attributes of a draw that raised an error before its `commit`. */
  begin(): this {
    this.wanted = 0;
    return this;
  }

  point(location: number, buffer: GpuBuffer, layout: AttributeLayout, firstVertex = 0, divisor = 0): void {
    const { gl } = this;
    const pointer = this.pointers[location];
    const start = layout.offset + firstVertex * layout.stride;
    buffer.upload();
    if (pointer.buffer !== buffer.handle || pointer.layout !== layout || pointer.start !== start) {
      const type = layout.type === "float" ? gl.FLOAT : layout.type === "byte" ? gl.UNSIGNED_BYTE : gl.UNSIGNED_SHORT;
      buffer.bind();
      gl.vertexAttribPointer(location, layout.components, type, type !== gl.FLOAT, layout.stride, start);
      pointer.buffer = buffer.handle;
      pointer.layout = layout;
      pointer.start = start;
    }
    if (pointer.divisor !== divisor) gl.vertexAttribDivisor(location, (pointer.divisor = divisor));
    this.wanted |= 1 << location;
  }

  pointStandard(buffer: GpuBuffer, layout: StandardLayout, firstVertex = 0, hasColor = true): void {
    this.point(POSITION, buffer, layout[POSITION], firstVertex);
    this.point(TEXTURE_COORDINATE, buffer, layout[TEXTURE_COORDINATE], firstVertex);
    if (hasColor) this.point(COLOR, buffer, layout[COLOR], firstVertex);
  }

  commit(): void {
    for (let location = 0, changed = this.enabled ^ this.wanted; changed !== 0; location++, changed >>>= 1) {
      if ((changed & 1) === 0) continue;
      if (this.wanted & (1 << location)) this.gl.enableVertexAttribArray(location);
      else this.gl.disableVertexAttribArray(location);
    }
    this.enabled = this.wanted;
  }

  setConstantColor(color: Float32Array): void {
    const last = this.constantColor;
    if (last[0] === color[0] && last[1] === color[1] && last[2] === color[2] && last[3] === color[3]) return;
    last.set(color);
    this.gl.vertexAttrib4fv(CONSTANT_COLOR, color);
  }
}

export const attributes: PerGpu<Attributes> = /* @__PURE__ */ new PerGpu((gpu: Gpu) => new Attributes(gpu.gl));
