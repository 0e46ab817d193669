import * as graphics from "../../../love/graphics/index.js";
import { rawLength } from "../../../lua/table/raw.js";
import { checkData, isData } from "../../generated/checks/core.js";
import { checkAttributeDataType, checkBufferUsage, checkIndexDataType } from "../../generated/checks/graphics.js";
import { checkMesh, checkMeshDrawMode } from "../../generated/checks/graphics.js";
import { argumentError, argumentTypeError, checkIndex, checkInteger, checkList } from "../../support/index.js";
import { checkNumber, checkRest, checkTable, checkText, isTable, item, libraryError } from "../../support/index.js";
import { maybeIndex, maybeInteger, maybeNumber, none, proxyOf, type Results, Table } from "../../support/index.js";
import type { Value } from "../../support/index.js";

/** One vertex on its way into a mesh. */
const components: (number | undefined)[] = [];

function readVertex(vertex: Value, count: number, at: number): graphics.Vertex {
  const table = checkTable(vertex, at);
  for (let i = 0; i < count; i++) components[i] = maybeNumber(item(table, i + 1), at);
  return components;
}

/** Reads `count` components from `values`, whose first is argument `at`. */
function readComponents(values: readonly Value[], count: number, at: number): graphics.Vertex {
  for (let i = 0; i < count; i++) components[i] = maybeNumber(values[i], at + i);
  return components;
}

function writeVertices({ vertices }: graphics.Mesh, list: Table, start: number, count: number, at: number): void {
  for (let i = 0; i < count; i++)
    vertices.writeVertex(start + i, readVertex(item(list, i + 1), vertices.components, at));
}

function checkAttribute(value: Value): graphics.VertexAttribute {
  const table = checkTable(value, 1);
  return [checkText(item(table, 1), 1), checkAttributeDataType(item(table, 2), 1), checkInteger(item(table, 3), 1)];
}

function maybeHints(mode: Value, usage: Value, at: number): [graphics.MeshDrawMode?, graphics.BufferUsage?] {
  return [
    mode === undefined ? undefined : checkMeshDrawMode(mode, at),
    usage === undefined ? undefined : checkBufferUsage(usage, at + 1),
  ];
}

function standardMesh(vertices: Table | number, mode: Value, usage: Value): graphics.Mesh {
  const hints = maybeHints(mode, usage, 2);
  if (typeof vertices === "number") return graphics.newMesh(checkInteger(vertices, 1), ...hints);
  const count = rawLength(vertices);
  if (count === 0) throw libraryError("Data size is too small for specified vertex attribute formats.");
  for (let key = 1; key <= count; key++) {
    const vertex = item(vertices, key);
    if (!isTable(vertex)) throw argumentTypeError(1, "table of tables", vertices);
    checkNumber(item(vertex, 1), 1);
    checkNumber(item(vertex, 2), 1);
  }
  const mesh = graphics.newMesh(count, ...hints);
  writeVertices(mesh, vertices, 0, count, 1);
  return mesh;
}

function customMesh(attributes: Table, vertices: Value, mode: Value, usage: Value): graphics.Mesh {
  const hints = maybeHints(mode, usage, 3);
  if (!isTable(item(attributes, 1))) throw argumentError(1, "table of tables expected");
  const format = checkList(attributes, 1, checkAttribute);
  if (typeof vertices === "number") return graphics.newMesh(format, checkInteger(vertices, 2), ...hints);
  if (isData(vertices)) return graphics.newMesh(format, checkData(vertices, 2), ...hints);
  if (!(vertices instanceof Table && isTable(item(vertices, 1)))) throw argumentError(2, "expected table of tables");
  const mesh = graphics.newMesh(format, rawLength(vertices), ...hints);
  writeVertices(mesh, vertices, 0, rawLength(vertices), 2);
  return mesh;
}

export function newMesh(first: Value, second: Value, third: Value, fourth: Value): Results {
  if (typeof first !== "number" && !(first instanceof Table)) throw argumentError(1, "table or number expected");
  const isCustom = typeof first !== "number" && (typeof second === "number" || typeof second === "object");
  return proxyOf(isCustom ? customMesh(first, second, third, fourth) : standardMesh(first, second, third));
}

export function Mesh_setVertices(self: Value, vertices: Value, start: Value, count: Value): Results {
  const mesh = checkMesh(self, 1);
  const first = maybeIndex(start, 3) ?? 0;
  const most = maybeInteger(count, 4);
  if (isData(vertices)) {
    mesh.setVertices(checkData(vertices, 2), first, most);
  } else {
    const list = checkTable(vertices, 2);
    writeVertices(mesh, list, first, mesh.checkSpan(first, most, rawLength(list)), 2);
  }
  return none;
}

export function Mesh_setVertex(self: Value, index: Value, ...values: Value[]): Results {
  const { vertices } = checkMesh(self, 1);
  const count = vertices.components;
  vertices.writeVertex(
    checkIndex(index, 2),
    isTable(values[0]) ? readVertex(values[0], count, 3) : readComponents(values, count, 3),
  );
  return none;
}

export function Mesh_setVertexAttribute(self: Value, index: Value, attribute: Value, ...values: Value[]): Results {
  const { vertices } = checkMesh(self, 1);
  const vertex = checkIndex(index, 2);
  const layout = vertices.layoutAt(checkIndex(attribute, 3));
  vertices.write(vertex, layout, readComponents(values, layout.components, 4), 0);
  return none;
}

export function Mesh_setVertexMap(...args: Value[]): Results {
  const mesh = checkMesh(args[0], 1);
  const map = args[1];
  if (map === undefined) mesh.setVertexMap();
  else if (isData(map)) mesh.setVertexMap(checkData(map, 2), checkIndexDataType(args[2], 3), maybeInteger(args[3], 4));
  else mesh.setVertexMap(isTable(map) ? checkList(map, 2, checkIndex) : checkRest(args, 1, checkIndex));
  return none;
}

export function Mesh_getTexture(self: Value): Results {
  const texture = checkMesh(self, 1).getTexture();
  return texture ? proxyOf(texture) : none;
}

export function Mesh_getDrawRange(self: Value): Results {
  const range = checkMesh(self, 1).getDrawRange();
  return range ? [range[0] + 1, range[1]] : none;
}
