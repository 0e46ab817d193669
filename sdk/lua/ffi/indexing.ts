// `cdata[key]` in full. A struct's fields are usually read through the accessors of its class.
import { index, setIndex } from "../access.js";
import { libraryError } from "../errors/raise.js";
import { none, Table, typeName, type Results, type Value } from "../value.js";
import { classOf, constantError, fieldAccess, isConstant } from "./access.js";
import { CData, Located, TypeObject } from "./cdata.js";
import { describeBare, shapeOfValue } from "./convert.js";
import { describe } from "./describe.js";
import { callNow, typeMetamethod, type TailCall } from "./metamethods.js";
import { CONST, withoutReference, type CType, type Field } from "./types.js";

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

/** Lets compiled code find a metatype's method as it finds a field. A miss still comes back to `readKey`. */
function exposeMethod(owner: CType, methods: Table, name: string): void {
  const { prototype } = classOf(owner);
  if (prototype === Located.prototype || name in prototype) return;
  Object.defineProperty(prototype, name, {
    get: () => methods[name],
    set(this: Located, value: Value): void {
      writeKey(this, name, value, callNow);
    },
  });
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
  if (method instanceof Table && typeof key === "string") exposeMethod(owner, method, key);
  return value;
}

export function writeKey(object: CData, key: Value, value: Value, tailCall: TailCall): Results {
  const part = partOf(object, key);
  const owner = ownerOf(object);
  if ((owner.qualifiers & CONST && owner.shape.kind === "struct") || constantOf(owner, key) !== undefined)
    throw constantError();
  if (part) {
    if (isConstant(part.type)) throw constantError();
    fieldAccess(part).store((object as Located).Δblock, (object as Located).Δoffset + part.offset, value);
    return none;
  }
  const method = typeMetamethod(owner, "__newindex");
  if (method === undefined) throw keyError(owner, key);
  if (typeof method === "function") return tailCall(method, object, key, value);
  setIndex(method, key, value);
  return none;
}
