// Which Lua values a C number or pointer accepts.
import { argumentError, libraryError } from "../errors/raise.js";
import { typeName, Userdata, type LuaFunction, type Value } from "../value.js";
import { CData, Located } from "./cdata.js";
import { describe } from "./describe.js";
import { addressOfPlace, newBlock, NOWHERE, placeAt, placeOfAddress, placeOfBytes, placeOfString } from "./memory.js";
import type { Place } from "./memory.js";
import { wideInteger } from "./numbers.js";
import { hasElements, isNumeric, LONG_DOUBLE, STRING_POINTER, typeOf, withoutEnum, withoutReference } from "./types.js";
import type { CType, Shape } from "./types.js";

export interface Conversion {
  /** A cast converts between all pointers and integers. */
  isCast?: boolean;
  /** The position of the argument to blame. */
  argument?: number;
}

export const ASSIGNMENT: Conversion = {};

const NULL = placeAt(NOWHERE);

/** The shape of a cdata as an operand: references and enums are seen through. */
export function shapeOfValue(value: CData): Shape {
  return withoutEnum(withoutReference(value.Δctype).shape);
}

/** A type as messages name it, where qualifiers of a struct do not show. */
export function describeBare(type: CType): string {
  return describe(type.shape.kind === "struct" || type.shape.kind === "enum" ? typeOf(type.shape) : type);
}

export function conversionError(value: Value, type: CType, { argument }: Conversion): Error {
  let source: string = typeName(value);
  if (value instanceof CData) {
    const own = withoutReference(value.Δctype);
    source = describeBare(own.shape.kind === "enum" ? typeOf(own.shape.base) : own);
  } else if (typeof value === "boolean") source = "bool";
  else if (source === "userdata") source = "void *";
  const isByName = typeof value === "string" || source === "table" || source === "function";
  const target = type.shape.kind === "enum" && !isByName ? typeOf(type.shape.base) : type;
  const message = `cannot convert '${source}' to '${describeBare(target)}'`;
  return argument ? argumentError(argument, message) : libraryError(message);
}

function agree(wanted: CType, given: CType): boolean {
  const [left, right] = [withoutEnum(wanted.shape), withoutEnum(given.shape)];
  if (left.kind !== right.kind || left.size !== right.size) return false;
  if (!("element" in left && "element" in right)) return left.kind !== "struct" || left === right;
  return left.element.qualifiers === right.element.qualifiers && agree(left.element, right.element);
}

/** Whether a pointer to `given` is a pointer to `wanted` without a cast. Signedness does not matter. */
export function isCompatible(wanted: CType, given: CType, ignoresQualifiers = false): boolean {
  if (ignoresQualifiers) return agree(wanted, given);
  if ((given.qualifiers & ~wanted.qualifiers) !== 0) return false;
  return wanted.shape.kind === "void" || given.shape.kind === "void" || agree(wanted, given);
}

/** What a cdata points to when it is used as a pointer. */
function pointee(value: CData): CType | undefined {
  const type = withoutReference(value.Δctype);
  const { shape } = type;
  if (shape.kind === "pointer" || shape.kind === "array") return shape.element;
  return shape.kind === "struct" ? typeOf(shape) : shape.kind === "function" ? type : undefined;
}

const userdataPlaces = new WeakMap<object, Place>();

function placeOfUserdata(userdata: Userdata): Place {
  if (userdata.Δcontent instanceof Uint8Array) return placeOfBytes(userdata.Δcontent);
  let place = userdataPlaces.get(userdata);
  if (!place) userdataPlaces.set(userdata, (place = placeAt(newBlock(0))));
  return place;
}

/** A function pointer's target. */
export function placeOfCode(code: LuaFunction): Place {
  return placeAt(Object.assign(newBlock(0), { code }));
}

/** The value for a number, a bool or an enum of `type`. Integers from cdata come as bigints, so that they wrap. */
export function toNumeric(type: CType, value: Value, conversion: Conversion): number | bigint {
  const { shape } = type;
  let number: number | bigint | undefined;
  if (typeof value === "number" || typeof value === "boolean") number = +value;
  else if (typeof value === "string" && shape.kind === "enum") number = shape.constants.get(value);
  else if (value instanceof CData) {
    const source = shapeOfValue(value);
    number = source.kind === "complex" && shape.kind === "bool" ? undefined : value.Δnumeric();
    if (number !== undefined && source.kind === "integer") number = BigInt(number);
  }
  if (number === undefined && conversion.isCast && withoutEnum(shape).kind === "integer") {
    const isAddress =
      value instanceof CData
        ? pointee(value) && shapeOfValue(value).kind !== "struct"
        : shape.kind !== "enum" || typeof value !== "string";
    const place = isAddress ? placeOf(value) : undefined;
    if (place) number = BigInt(addressOfPlace(place));
  }
  if (number === undefined || shape === LONG_DOUBLE.shape) throw conversionError(value, type, conversion);
  return number;
}

function placeOf(value: Value): Place | undefined {
  if (value === undefined) return NULL;
  if (typeof value === "string") return placeOfString(value);
  if (value instanceof Located) return value;
  return typeName(value) === "userdata" ? placeOfUserdata(value as Userdata) : undefined;
}

/** Where a pointer of `type` points once it is given `value`. */
export function toPlace(type: CType, value: Value, conversion: Conversion): Place {
  const wanted = type.referent;
  const given = value instanceof CData ? pointee(value) : typeof value === "string" ? STRING_POINTER.referent : wanted;
  const place = given && (conversion.isCast || isCompatible(wanted, given)) ? placeOf(value) : undefined;
  if (place) return place;
  if (typeof value === "function" && wanted.shape.kind === "function") return placeOfCode(value);
  if (conversion.isCast) {
    const isInteger = value instanceof CData && shapeOfValue(value).kind === "integer";
    const address = isInteger ? value.Δnumeric() : typeof value === "number" ? value : undefined;
    if (address !== undefined) return placeOfAddress(Number(wideInteger(address, false)));
  }
  throw conversionError(value, type, conversion);
}

/** Whether `value` is an object that `type` copies whole. */
export function isCopyOf(type: CType, value: Value): value is Located {
  if (!(value instanceof Located)) return false;
  const [wanted, given] = [type.shape, shapeOfValue(value)];
  if (!hasElements(wanted)) return wanted === given;
  const isAlike = given.kind === wanted.kind && given.size === wanted.size && wanted.size !== undefined;
  return isAlike && (wanted.kind !== "array" || isCompatible(wanted.element, given.element));
}

/** Whether `ffi.istype` holds. */
export function isOfType(wanted: CType, given: CType): boolean {
  const [left, right] = [withoutReference(wanted).shape, withoutReference(given).shape];
  if (left === right) return true;
  if (left.kind === "struct") return right.kind === "pointer" && right.element.shape === left;
  if (left.kind !== right.kind || left.size !== right.size || isNumeric(left)) return false;
  return "element" in left && "element" in right && isCompatible(left.element, right.element, true);
}
