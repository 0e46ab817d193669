import { Data } from "../core/data.js";
import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import { Mesh } from "./mesh.js";
import type { BufferUsage, MeshDrawMode } from "./types.js";
import { strideOf, type Vertex, type VertexAttribute, VertexStore } from "./vertex-store.js";
import { checkWindow } from "./window-size.js";

/** A position in units, a texture coordinate from 0 to 1, and a colour that is white if left out. */
export type StandardVertex = readonly [
  x: number,
  y: number,
  u?: number,
  v?: number,
  red?: number,
  green?: number,
  blue?: number,
  alpha?: number,
];

const STANDARD_FORMAT: readonly VertexAttribute[] = [
  ["VertexPosition", "float", 2],
  ["VertexTexCoord", "float", 2],
  ["VertexColor", "byte", 4],
];

type Contents = Integer | readonly Vertex[] | Data;

function createMesh(
  format: readonly VertexAttribute[],
  contents: Contents,
  mode: MeshDrawMode = "fan",
  usage: BufferUsage = "dynamic",
): Mesh {
  checkWindow();
  let count: number;
  if (typeof contents === "number") count = Math.trunc(contents);
  else count = contents instanceof Data ? Math.floor(contents.bytes.length / strideOf(format)) : contents.length;
  if (count === 0 && typeof contents !== "number") {
    throw new LoveError("Data size is too small for specified vertex attribute formats.");
  }
  const ownFormat = format.map((attribute): VertexAttribute => [...attribute]);
  const mesh = new Mesh(new VertexStore(ownFormat, count, usage), mode);
  if (typeof contents !== "number") mesh.setVertices(contents);
  return mesh;
}

/** Makes a mesh of standard vertices, or of that many zeroed ones. It is drawn as a fan unless `mode` says otherwise. */
export function newMesh(vertices: Integer | readonly StandardVertex[], mode?: MeshDrawMode, usage?: BufferUsage): Mesh;
/** Makes a mesh with attributes of the game's own, from vertices, their number, or their bytes. */
export function newMesh(
  format: readonly VertexAttribute[],
  vertices: Integer | readonly Vertex[] | Data,
  mode?: MeshDrawMode,
  usage?: BufferUsage,
): Mesh;
export function newMesh(
  first: Contents | readonly VertexAttribute[],
  second?: Contents | MeshDrawMode,
  third?: MeshDrawMode | BufferUsage,
  fourth?: BufferUsage,
): Mesh {
  if (second === undefined || typeof second === "string") {
    return createMesh(STANDARD_FORMAT, first as Contents, second, third as BufferUsage);
  }
  return createMesh(first as VertexAttribute[], second, third as MeshDrawMode, fourth);
}
