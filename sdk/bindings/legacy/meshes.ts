// A vertex's "byte" components ran from 0 to 255, and a draw range named its last vertex.
import { all, listOf, one, pack, Table, type Value } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { checkInteger, item } from "../support/index.js";
import { toByte, toUnit } from "./colors.js";
import { functionsOf, onType, patch, patchArguments, patchResults } from "../patch.js";

type Scale = (value: Value) => Value;

const STANDARD_BYTES = [false, false, false, false, true, true, true, true];

/** For each component of these attributes, whether it is a byte. */
function bytesIn(attributes: readonly Value[]): boolean[] {
  return attributes.flatMap((attribute) => {
    if (!(attribute instanceof Table)) return [];
    return Array<boolean>(Math.max(0, Math.min(4, Number(item(attribute, 3)) | 0))).fill(item(attribute, 2) === "byte");
  });
}

/** Components given one by one, or in a table. */
function scaleComponents(components: readonly Value[], bytes: boolean[], scale: Scale): Value[] {
  const [first] = components;
  if (first instanceof Table) return [listOf(scaleComponents(first.Δarray, bytes, scale))];
  return components.map((value, at) => (bytes[at] ? scale(value) : value));
}

function scaleVertices(vertices: Value, bytes: boolean[]): Value {
  if (!(vertices instanceof Table)) return vertices;
  return listOf(vertices.Δarray.flatMap((vertex) => scaleComponents([vertex], bytes, toUnit)));
}

function patchNewMesh(graphics: Table): void {
  patchArguments(graphics, "newMesh", (first, ...rest) => {
    const attribute = first instanceof Table ? item(first, 1) : undefined;
    const isFormat = attribute instanceof Table && typeof item(attribute, 1) === "string";
    if (!isFormat) return [scaleVertices(first, STANDARD_BYTES), ...rest];
    return [first, scaleVertices(rest[0], bytesIn((first as Table).Δarray)), ...rest.slice(1)];
  });
}

function patchMesh(methods: Table): void {
  const { getVertexFormat } = functionsOf(methods);
  const bytesOf = (mesh: Value, attribute?: Value): boolean[] => {
    const attributes = (one(getVertexFormat(mesh)) as Table).Δarray;
    return bytesIn(attribute === undefined ? attributes : [attributes[checkInteger(attribute, 3) - 1]]);
  };
  patchArguments(methods, "setVertices", (self, list, ...rest) => [self, scaleVertices(list, bytesOf(self)), ...rest]);
  patchArguments(methods, "setVertex", (self, at, ...rest) => [
    self,
    at,
    ...scaleComponents(rest, bytesOf(self), toUnit),
  ]);
  patchArguments(methods, "setVertexAttribute", (self, at, attribute, ...rest) => {
    return [self, at, attribute, ...scaleComponents(rest, bytesOf(self, attribute), toUnit)];
  });
  patch(methods, ["getVertex", "getVertexAttribute"], (get) => (self, at, attribute) => {
    return pack(scaleComponents(all(get(self, at, attribute)), bytesOf(self, attribute), toByte));
  });
  patchArguments(methods, "setDrawRange", (self, first, last) => {
    return first === undefined ? [self] : [self, first, checkInteger(last, 3) - checkInteger(first, 2) + 1];
  });
  patchResults(methods, "getDrawRange", (first, count) => {
    return typeof first === "number" ? [first, first + (count as number) - 1] : undefined;
  });
}

export function useOldMeshes(world: World): void {
  onOpen(world, "graphics", patchNewMesh);
  onType(world, "Mesh", patchMesh);
}
