// The draw calls themselves.
import { state } from "../state.js";
import type { MeshDrawMode } from "../types.js";
import { GpuBuffer, RetainedBuffer } from "./buffer.js";
import { getGpu, PerGpu } from "./context.js";

export type Indices = Uint16Array | Uint32Array;

/** The most quads in one draw call: WebGL reserves the highest 16-bit index. */
export const MAX_QUADS = 16383;

/** Writes the two triangles of each quad. Its corners are top left, bottom left, top right, bottom right. */
export function writeQuadIndices(out: Indices, at: number, firstVertex: number, quadCount: number): void {
  for (let vertex = firstVertex, end = at + quadCount * 6; at < end; at += 6, vertex += 4) {
    out[at] = vertex;
    out[at + 1] = out[at + 4] = vertex + 1;
    out[at + 2] = out[at + 3] = vertex + 2;
    out[at + 5] = vertex + 3;
  }
}

const quadIndices = /* @__PURE__ */ new PerGpu(() => {
  const buffer = new RetainedBuffer("indices", MAX_QUADS * 12, "static");
  const values = new Uint16Array(buffer.bytes.buffer);
  writeQuadIndices(values, 0, 0, MAX_QUADS);
  return { buffer, values };
});

const edgeIndices = /* @__PURE__ */ new PerGpu(() => new GpuBuffer("indices"));

/** WebGL has no wireframe mode, so this draws the edges of each triangle as lines. */
function drawEdges(
  mode: MeshDrawMode,
  values: Indices | undefined,
  first: number,
  count: number,
  instances: number,
): void {
  const triangles = mode === "triangles" ? Math.floor(count / 3) : count - 2;
  if (triangles <= 0) return;
  const edges = new Uint32Array(triangles * 6);
  for (let triangle = 0; triangle < triangles; triangle++) {
    for (let corner = 0; corner < 3; corner++) {
      const start = mode === "triangles" ? triangle * 3 : mode === "fan" && corner === 0 ? 0 : triangle;
      const position = first + start + corner;
      edges[triangle * 6 + corner * 2] = edges[triangle * 6 + ((corner * 2 + 5) % 6)] = values?.[position] ?? position;
    }
  }
  const gpu = getGpu();
  edgeIndices.get(gpu).stream(edges, edges.length);
  gpu.gl.drawElementsInstanced(gpu.gl.LINES, edges.length, gpu.gl.UNSIGNED_INT, 0, instances);
}

function glMode(gl: WebGL2RenderingContext, mode: MeshDrawMode): number {
  if (mode === "triangles") return gl.TRIANGLES;
  return mode === "fan" ? gl.TRIANGLE_FAN : mode === "strip" ? gl.TRIANGLE_STRIP : gl.POINTS;
}

export function drawVertices(mode: MeshDrawMode, first: number, count: number, instances = 1): void {
  const { gl } = getGpu();
  if (state.wireframe && mode !== "points") drawEdges(mode, undefined, first, count, instances);
  else if (instances === 1) gl.drawArrays(glMode(gl, mode), first, count);
  else gl.drawArraysInstanced(glMode(gl, mode), first, count, instances);
}

/** Draws by the indices in `buffer`, of which `values` is the copy in JavaScript. */
export function drawIndexed(
  mode: MeshDrawMode,
  buffer: GpuBuffer,
  values: Indices,
  first: number,
  count: number,
  instances = 1,
): void {
  if (state.wireframe && mode !== "points") return drawEdges(mode, values, first, count, instances);
  const { gl } = getGpu();
  const size = values.BYTES_PER_ELEMENT;
  const type = size === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT;
  buffer.upload();
  buffer.bind();
  if (instances === 1) gl.drawElements(glMode(gl, mode), count, type, first * size);
  else gl.drawElementsInstanced(glMode(gl, mode), count, type, first * size, instances);
}

/** Draws up to `MAX_QUADS` quads, from the first vertex that the attributes point at. */
export function drawQuads(count: number): void {
  const { buffer, values } = quadIndices.get(getGpu());
  drawIndexed("triangles", buffer, values, 0, count * 6);
}
