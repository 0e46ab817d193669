// `ffi.C`: the declared constants, and those functions of the C library that only compute, move memory or tell the time.
import { libraryError } from "../errors/raise.js";
import { checkString } from "../arguments.js";
import { none, tableOf, Userdata, type LuaFunction, type Value } from "../value.js";
import { mathFunctions } from "../library/math/index.js";
import { constantError, locate } from "./access.js";
import { placeOfCode, toNumeric, toPlace } from "./convert.js";
import { bytesAt, copyBytes, newBlock, NOWHERE, placeAt, stringLength, type Block, type Place } from "./memory.js";
import { LARGEST_SIZE } from "./create.js";
import type { Declaration, Scope } from "./parse/scope.js";
import { DOUBLE, VOID_POINTER } from "./types.js";

/** Memory from `malloc` lives until it is freed, even if only an integer remembers it. */
const heap = new Set<Block>();

export function place(pointer: Value): Place {
  return toPlace(VOID_POINTER, pointer, { isCast: true });
}

export function number(value: Value): number {
  return Number(toNumeric(DOUBLE, value, {}));
}

function malloc(size: number): Value {
  if (!(size >= 0 && size <= LARGEST_SIZE)) return undefined;
  const block = newBlock(size);
  heap.add(block);
  return locate(VOID_POINTER, placeAt(block));
}

function memmove(to: Value, from: Value, size: number): Value {
  copyBytes(place(to), place(from), size);
  return locate(VOID_POINTER, place(to));
}

function compare(left: Value, right: Value, size: number): number {
  const [first, second] = [bytesAt(place(left), size), bytesAt(place(right), size)];
  const at = first.findIndex((byte, position) => byte !== second[position]);
  return at < 0 ? 0 : first[at] - (second[at] ?? 0);
}

function sizeWithZero(string: Value): number {
  return stringLength(place(string)) + 1;
}

/** Fills a `timeval` or a `timespec`: whole seconds, and then the rest in parts of a second. */
function writeTime(pointer: Value, milliseconds: number, partsInSecond: number): number {
  const fields = BigInt64Array.of(
    BigInt(Math.floor(milliseconds / 1000)),
    BigInt(Math.floor(((milliseconds % 1000) / 1000) * partsInSecond)),
  );
  bytesAt(place(pointer), fields.byteLength).set(new Uint8Array(fields.buffer));
  return 0;
}

const FUNCTIONS: Record<string, LuaFunction | undefined> = {
  ...mathFunctions,
  frexp: undefined,
  modf: undefined,
  fabs: mathFunctions.abs,
  malloc: (size) => malloc(number(size)),
  calloc: (count, size) => malloc(number(count) * number(size)),
  realloc(pointer, size) {
    const [old, moved] = [place(pointer), malloc(number(size))];
    if (moved === undefined || old.Δblock === NOWHERE) return moved;
    heap.delete(old.Δblock);
    return memmove(moved, pointer, Math.min(number(size), old.Δblock.size));
  },
  free(pointer) {
    heap.delete(place(pointer).Δblock);
    return none;
  },
  memcpy: (to, from, size) => memmove(to, from, number(size)),
  memmove: (to, from, size) => memmove(to, from, number(size)),
  memset(pointer, byte, size) {
    bytesAt(place(pointer), number(size)).fill(number(byte));
    return locate(VOID_POINTER, place(pointer));
  },
  memcmp: (left, right, size) => compare(left, right, number(size)),
  isatty: () => 0,
  gettimeofday: (time) => writeTime(time, Date.now(), 1e6),
  // Clock 0 is the calendar's, and the others only count up.
  clock_gettime: (clock, time) => writeTime(time, number(clock) === 0 ? Date.now() : performance.now(), 1e9),
  strlen: (string) => stringLength(place(string)),
  strcpy: (to, from) => memmove(to, from, sizeWithZero(from)),
  strcmp: (left, right) => compare(left, right, sizeWithZero(left)),
  strncmp: (left, right, size) => compare(left, right, Math.min(sizeWithZero(left), number(size))),
};

/** Gives `ffi.C` stand-ins that need more than Lua's runtime has. */
export function addNativeFunctions(functions: Record<string, LuaFunction>): void {
  Object.assign(FUNCTIONS, functions);
}

/** Whether `ffi.C` has a stand-in for a function of the C library. */
export function isEmulated(symbol: string): boolean {
  return Object.hasOwn(FUNCTIONS, symbol) && FUNCTIONS[symbol] !== undefined;
}

function nativeError(name: string): Error {
  return libraryError(`cannot reach the native symbol '${name}': the program is compiled to JavaScript`);
}

export function defaultNamespace(scope: Scope): Value {
  const functions = new Map<string, Value>();
  const declarationOf = (name: string): Exclude<Declaration, { kind: "typedef" }> => {
    const declaration = scope.identifier(name);
    if (!declaration || declaration.kind === "typedef") throw libraryError(`missing declaration for symbol '${name}'`);
    return declaration;
  };
  const resolve = (name: string): Value => {
    const declaration = declarationOf(name);
    if (declaration.kind === "constant") return declaration.value;
    if (declaration.type.shape.kind !== "function") throw nativeError(name);
    const symbol = declaration.symbol ?? name;
    // Libraries look their functions up as they load, and may never call them, so only a call fails.
    const refuse = (): never => {
      throw nativeError(symbol);
    };
    const code = (Object.hasOwn(FUNCTIONS, symbol) ? FUNCTIONS[symbol] : undefined) ?? refuse;
    functions.set(name, locate(declaration.type, placeOfCode(code)));
    return functions.get(name);
  };
  return new Userdata(
    undefined,
    tableOf({
      __index: (_self, key) => functions.get(checkString(key, 2)) ?? resolve(checkString(key, 2)),
      __newindex(_self, key) {
        const name = checkString(key, 2);
        const declaration = declarationOf(name);
        throw declaration.kind === "constant" || declaration.type.shape.kind === "function"
          ? constantError()
          : nativeError(name);
      },
    }),
  );
}
