// Filling structs and arrays from tables, strings, other objects and lists of values.
import { libraryError } from "../errors/raise.js";
import { rawGet } from "../table/raw.js";
import { bytesFromString } from "../text.js";
import { Table, type Value } from "../value.js";
import { fieldAccess, storeValue } from "./access.js";
import { CData, Located } from "./cdata.js";
import { ASSIGNMENT, conversionError, describeBare, isCopyOf, shapeOfValue, type Conversion } from "./convert.js";
import { bytesAt, copyBytes, placeAt, type Place } from "./memory.js";
import { loadNumber } from "./numbers.js";
import {
  hasElements,
  isNumeric,
  variablePart,
  type ArrayShape,
  type CType,
  type Field,
  type StructShape,
} from "./types.js";

function overflowError(type: CType): Error {
  return libraryError(`too many initializers for '${describeBare(type)}'`);
}

/** The values of a table from index 0 or else 1, up to the first nil. */
function sequenceOf(table: Table): Value[] {
  const values: Value[] = [];
  for (let key = rawGet(table, 0) === undefined ? 1 : 0, value; (value = rawGet(table, key)) !== undefined; key++) {
    values.push(value);
  }
  return values;
}

/** One value fills all of `size`, and more are followed by zeros. */
function fillElements(
  type: CType,
  place: Place,
  size: number | undefined,
  values: readonly Value[],
  conversion: Conversion,
): void {
  const { element } = type.shape as ArrayShape;
  const step = element.shape.size ?? 0;
  if (values.length * step > (size ?? Infinity)) throw overflowError(type);
  values.forEach((value, at) => storeValue(element, place.Δblock, place.Δoffset + at * step, value, conversion));
  if (size === undefined) return;
  const bytes = bytesAt(place, size);
  if (values.length !== 1 || step === 0) bytes.fill(0, values.length * step);
  else for (let filled = step; filled < size; filled *= 2) bytes.copyWithin(filled, 0, filled);
}

const initializedFields = new WeakMap<StructShape, Field[]>();

/** The fields that a list of values goes to: of a union, only the first. */
export function fieldsInOrder(shape: StructShape): Field[] {
  let fields = initializedFields.get(shape);
  if (!fields) {
    fields = (shape.isUnion ? shape.fields.slice(0, 1) : shape.fields).flatMap((field) =>
      field.name === undefined
        ? fieldsInOrder(field.type.shape as StructShape).map((inner) => ({
            ...inner,
            offset: field.offset + inner.offset,
          }))
        : [field],
    );
    initializedFields.set(shape, fields);
  }
  return fields;
}

function storeField(
  field: Field,
  { Δblock: block, Δoffset: start }: Place,
  value: Value,
  conversion: Conversion,
): void {
  if (field.bits) fieldAccess(field).store(block, start + field.offset, value);
  else storeValue(field.type, block, start + field.offset, value, conversion);
}

function storeByName(shape: StructShape, place: Place, table: Table, conversion: Conversion): void {
  for (const field of shape.fields) {
    if (field.name === undefined) {
      storeByName(
        field.type.shape as StructShape,
        placeAt(place.Δblock, place.Δoffset + field.offset),
        table,
        conversion,
      );
      continue;
    }
    const value = rawGet(table, field.name);
    if (value === undefined) continue;
    storeField(field, place, value, conversion);
    if (shape.isUnion) return;
  }
}

function storeTable(shape: StructShape, place: Place, table: Table, conversion: Conversion): void {
  bytesAt(place, shape.size ?? 0).fill(0);
  const values = sequenceOf(table);
  if (values.length === 0) return storeByName(shape, place, table, conversion);
  const fields = fieldsInOrder(shape).slice(0, values.length);
  fields.forEach((field, at) => storeField(field, place, values[at], conversion));
}

/** The two parts of a complex number, or of a real one. */
function complexParts(value: Value): Value[] {
  const shape = value instanceof Located ? shapeOfValue(value) : undefined;
  if (shape?.kind !== "complex" || !isNumeric(shape.element.shape)) return [value, 0];
  const [part, { Δblock: block, Δoffset: offset }] = [shape.element.shape, value as Located];
  return [Number(loadNumber(part, block, offset)), Number(loadNumber(part, block, offset + part.size))];
}

/** Stores one value in a struct, an array, a complex number or a vector. */
export function storeAggregate(
  type: CType,
  place: Place,
  value: Value,
  conversion: Conversion,
  size = type.shape.size,
): void {
  const { shape } = type;
  if (isCopyOf(type, value) && !variablePart(shape)) return copyBytes(place, value, shape.size ?? 0);
  if (shape.kind === "struct" && value instanceof Table) return storeTable(shape, place, value, conversion);
  if (hasElements(shape)) {
    if (value instanceof Table) return fillElements(type, place, shape.size, sequenceOf(value), conversion);
    const isNumber = typeof value === "number" || (value instanceof CData && value.Δnumeric() !== undefined);
    if (isNumber && shape.kind !== "array") {
      return fillElements(type, place, size, shape.kind === "complex" ? complexParts(value) : [value], conversion);
    }
    const holdsBytes = shape.element.shape.kind === "integer" && shape.element.shape.size === 1;
    if (typeof value === "string" && shape.kind === "array" && holdsBytes) {
      const target = bytesAt(place, Math.min(value.length + 1, size || Infinity));
      return target.set(bytesFromString(`${value}\0`.slice(0, target.length)));
    }
  }
  throw conversionError(value, type, conversion);
}

/** Whether a lone initializer stands for the whole object, and not for its first part. */
function isWhole({ shape }: CType, value: Value): boolean {
  if (shape.kind !== "array" && shape.kind !== "struct") return true;
  if (typeof value === "string") return shape.kind === "array";
  return value instanceof Table || (value instanceof CData && shapeOfValue(value) === shape);
}

/** Fills a new, zeroed struct, array, complex number or vector of `size` bytes from the arguments of `ffi.new`. */
export function initialize(type: CType, place: Place, size: number, values: readonly Value[]): void {
  const { shape } = type;
  if (values.length === 0) return;
  if (values.length === 1 && isWhole(type, values[0])) return storeAggregate(type, place, values[0], ASSIGNMENT, size);
  if (hasElements(shape)) return fillElements(type, place, size, values, ASSIGNMENT);
  const fields = shape.kind === "struct" ? fieldsInOrder(shape) : [];
  for (let at = 0; at < values.length; at++) {
    if (at === fields.length) throw overflowError(type);
    storeField(fields[at], place, values[at], ASSIGNMENT);
  }
}
