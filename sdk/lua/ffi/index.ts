// LuaJIT's FFI, for data. A program carries it only if it mentions it.
import { checkGiven, checkString, checkTable } from "../arguments.js";
import { argumentError, argumentTypeError, libraryError } from "../errors/raise.js";
import { PLATFORM } from "../library/jit.js";
import { providePointers } from "../pointer.js";
import type { LuaState } from "../state.js";
import { stringFromBytes } from "../text.js";
import { none, tableOf, type Results, type Table, type Value } from "../value.js";
import { locate } from "./access.js";
import { CData, Located, TypeObject } from "./cdata.js";
import { isOfType, toPlace } from "./convert.js";
import { cast, checkInt, create, finalizeWith, variableSize } from "./create.js";
import { defaultNamespace } from "./libc.js";
import { bytesAt, copyBytes, placeOfBytes, stringLength } from "./memory.js";
import { checkCData, fillMetatable } from "./metatable.js";
import { declare, parseType } from "./parse/index.js";
import { Scope } from "./parse/scope.js";
import {
  CONST_VOID_POINTER,
  STRING_POINTER,
  variablePart,
  VOID_POINTER,
  withoutReference,
  type CType,
} from "./types.js";

const ABI = ["64bit", "fpu", "hardfp", "le", "gc64"];

function typeOfCData(value: CData): CType {
  return value instanceof TypeObject ? value.Δdescribed : value.Δctype;
}

function sizeOf(type: CType, args: readonly Value[]): Value {
  if (args[0] instanceof Located && args[0].Δsize !== undefined) return args[0].Δsize;
  const { shape } = withoutReference(type);
  const variable = variablePart(shape);
  return variable ? variableSize(variable, checkInt(args[1], 2, args.length)) : shape.size;
}

function offsetOf({ shape }: CType, name: string): Results {
  const field = shape.kind === "struct" ? shape.members.get(name) : undefined;
  if (!field) return none;
  return field.bits ? [field.offset, field.bits.position, field.bits.width] : field.offset;
}

function setMetatype(type: CType, metatable: Table): Value {
  const { shape } = type;
  if (shape.kind !== "struct" && shape.kind !== "complex" && shape.kind !== "vector")
    throw argumentError(1, "invalid C type");
  if (shape.metatable) throw libraryError("cannot change a protected metatable");
  shape.metatable = metatable;
  return new TypeObject(type);
}

function string(...args: Value[]): string {
  checkGiven(args.length, 1);
  const length = args[1] === undefined ? undefined : checkInt(args[1], 2, 2);
  const place = toPlace(length === undefined ? STRING_POINTER : CONST_VOID_POINTER, args[0], { argument: 1 });
  if (length !== undefined && length < 0) throw libraryError("string length overflow");
  return stringFromBytes(bytesAt(place, length ?? stringLength(place))).padEnd(length ?? 0, "\0");
}

function copy(...args: Value[]): Results {
  const [to, from] = [VOID_POINTER, CONST_VOID_POINTER].map((type, at) => {
    checkGiven(args.length, at + 1);
    return toPlace(type, args[at], { argument: at + 1 });
  });
  copyBytes(
    to,
    from,
    typeof args[1] === "string" && args.length === 2 ? args[1].length + 1 : checkInt(args[2], 3, args.length),
  );
  return none;
}

function fill(...args: Value[]): Results {
  checkGiven(args.length, 1);
  const place = toPlace(VOID_POINTER, args[0], { argument: 1 });
  bytesAt(place, checkInt(args[1], 2, args.length)).fill(checkInt(args[2] ?? 0, 3, 3));
  return none;
}

function load(name: Value): never {
  throw libraryError(`cannot load the native library '${checkString(name, 1)}': the program is compiled to JavaScript`);
}

/** The table that `require("ffi")` returns. Each has declarations of its own. */
function openFfi(): Table {
  fillMetatable();
  providePointers((bytes) => locate(VOID_POINTER, placeOfBytes(bytes)));
  const scope = new Scope();
  let errno = 0;

  function checkType(value: Value, parameters?: readonly Value[]): CType {
    if (typeof value === "string") return parseType(value, scope, parameters);
    if (!(value instanceof CData)) throw argumentTypeError(1, "C type", value);
    if (parameters?.length) throw argumentError(1, "wrong number of type parameters");
    return typeOfCData(value);
  }

  return tableOf({
    ...PLATFORM,
    C: defaultNamespace(scope),
    abi: (feature) => ABI.includes(checkString(feature, 1)),
    alignof: (type) => checkType(type).alignment,
    cast(...args) {
      const type = checkType(args[0]);
      checkGiven(args.length, 2);
      return cast(type, args[1]);
    },
    cdef(text, ...parameters) {
      declare(checkString(text, 1), scope, parameters);
      return none;
    },
    copy,
    errno(...args) {
      const previous = errno;
      if (args.length > 0) errno = checkInt(args[0], 1, 1);
      return previous;
    },
    fill,
    gc(...args) {
      const object = checkCData(args[0], 1);
      checkGiven(args.length, 2);
      if (!(object instanceof Located)) throw argumentError(1, "invalid C type");
      finalizeWith(object, args[1]);
      return object;
    },
    istype(...args) {
      const type = checkType(args[0]);
      checkGiven(args.length, 2);
      return args[1] instanceof CData && isOfType(type, typeOfCData(args[1]));
    },
    load,
    metatype: (type, metatable) => setMetatype(checkType(type), checkTable(metatable, 2)),
    new: (type, ...initializers) => create(checkType(type), initializers),
    offsetof: (type, name) => offsetOf(withoutReference(checkType(type)), checkString(name, 2)),
    sizeof: (...args) => sizeOf(checkType(args[0]), args),
    string,
    typeof: (type, ...parameters) => new TypeObject(checkType(type, parameters)),
  });
}

/** Lets a state require "ffi", and makes `ffiPointer` give pointers. */
export function installFfi(state: LuaState): void {
  const ffi = (state.loaded.ffi = openFfi());
  state.preload.ffi = () => ffi;
}
