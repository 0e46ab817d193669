// `cdata[key]` in full. A struct's fields are usually read through the accessors of its class.
import { index, setIndex } from "../access.js";
import { libraryError } from "../errors/raise.js";
import { none, typeName, type Results, type Value } from "../value.js";
import { accessOf, constantError, fieldAccess } from "./access.js";
import { CData, Located, TypeObject } from "./cdata.js";
import { describeBare, shapeOfValue } from "./convert.js";
import { describe } from "./describe.js";
import { typeMetamethod, type TailCall } from "./metamethods.js";
import { CONST, withoutReference, type CType, type Field } from "./types.js";

/** The type of the elements that a number reaches. */
function elementOf(type: CType): CType | undefined {
  const { shape } = withoutReference(type);
  return shape.kind === "pointer" || shape.kind === "array" ? shape.element : undefined;
}

/** An element of an array or through a pointer, or nothing for any other object. */
export function loadElement(object: Located, key: number): Value {
  const element = elementOf(object.Δctype);
  const size = element?.shape.size;
  return size === undefined ? undefined : accessOf(element as CType).load(object.Δblock, object.Δoffset + key * size);
}

/** Returns whether the object has elements that can be written. */
export function storeElement(object: Located, key: number, value: Value): boolean {
  const element = elementOf(object.Δctype);
  const size = element?.shape.size;
  if (element === undefined || size === undefined || element.qualifiers & CONST) return false;
  accessOf(element).store(object.Δblock, object.Δoffset + key * size, value);
  return true;
}

function integerKey(key: Value): number | undefined {
  if (typeof key === "number") return Math.trunc(key);
  return key instanceof CData && shapeOfValue(key).kind === "integer" ? key.ΔtoNumber() : undefined;
}

/** The field or element that a key names. */
function partOf(object: CData, key: Value): Field | undefined {
  if (!(object instanceof Located)) return undefined;
  const { shape } = withoutReference(object.Δctype);
  const position = shape.kind === "complex" && (key === "re" || key === "im") ? +(key === "im") : integerKey(key);
  if (position !== undefined && "element" in shape) {
    const { size } = shape.element.shape;
    if (size === undefined) throw libraryError("size of C type is unknown or too large");
    const isValue = shape.kind === "complex" || shape.kind === "vector";
    const offset = size * (shape.kind === "complex" ? position & 1 : position);
    return { name: undefined, type: isValue ? shape.element.qualified(CONST) : shape.element, offset };
  }
  const struct = object.Δctype.referent.shape;
  return struct.kind === "struct" && typeof key === "string" ? struct.members.get(key) : undefined;
}

/** The type whose constants and metamethods answer for keys that name no part. */
function ownerOf(object: CData): CType {
  const type = withoutReference(object instanceof TypeObject ? object.Δdescribed : object.Δctype);
  return type.referent.shape.kind === "struct" ? type.referent : type;
}

function constantOf({ shape }: CType, key: Value): number | undefined {
  return shape.kind === "struct" && typeof key === "string" ? shape.constants.get(key) : undefined;
}

function keyError(owner: CType, key: Value): Error {
  if (typeof key === "string") return libraryError(`'${describeBare(owner)}' has no member named '${key}'`);
  const keyType = key instanceof CData ? describe(key.Δctype) : typeName(key);
  return libraryError(`'${describeBare(owner)}' cannot be indexed with '${keyType}'`);
}

/** A pointer to a function made from a Lua one has these two methods. */
function callbackMethod(object: CData, key: Value): Value {
  if (!(object instanceof Located) || object.Δctype.referent.shape.kind !== "function") return undefined;
  if (key !== "free" && key !== "set") return undefined;
  return (_self, code) => {
    if (!object.Δblock.code) throw libraryError("bad callback");
    object.Δblock.code = typeof code === "function" && key === "set" ? code : undefined;
    return none;
  };
}

export function readKey(object: CData, key: Value, tailCall: TailCall): Results {
  const part = partOf(object, key);
  if (part) return fieldAccess(part).load((object as Located).Δblock, (object as Located).Δoffset + part.offset);
  const owner = ownerOf(object);
  const constant = constantOf(owner, key);
  if (constant !== undefined) return constant;
  const method = typeMetamethod(owner, "__index");
  if (typeof method === "function") return tailCall(method, object, key);
  const value = method === undefined ? callbackMethod(object, key) : index(method, key);
  if (value === undefined) throw keyError(owner, key);
  return value;
}

export function writeKey(object: CData, key: Value, value: Value, tailCall: TailCall): Results {
  const part = partOf(object, key);
  const owner = ownerOf(object);
  if ((owner.qualifiers & CONST && owner.shape.kind === "struct") || constantOf(owner, key) !== undefined)
    throw constantError();
  if (part) {
    const { shape } = part.type;
    if ((shape.kind === "array" ? shape.element : part.type).qualifiers & CONST) throw constantError();
    fieldAccess(part).store((object as Located).Δblock, (object as Located).Δoffset + part.offset, value);
    return none;
  }
  const method = typeMetamethod(owner, "__newindex");
  if (method === undefined) throw keyError(owner, key);
  if (typeof method === "function") return tailCall(method, object, key, value);
  setIndex(method, key, value);
  return none;
}
