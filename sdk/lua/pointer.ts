// How a host hands Lua a pointer to its memory, whether or not the program carries the FFI.
import { Userdata, type Value } from "./value.js";

const lightPointers = new WeakMap<Uint8Array, Userdata<Uint8Array>>();

let makePointer: ((bytes: Uint8Array) => Value) | undefined;

/** A light userdata, which `ffi.cast` turns into a pointer to these bytes. */
export function lightPointer(bytes: Uint8Array): Value {
  let pointer = lightPointers.get(bytes);
  if (!pointer) lightPointers.set(bytes, (pointer = new Userdata(bytes)));
  return pointer;
}

/** A `void *` to these bytes, or nil in a program without the FFI. */
export function ffiPointer(bytes: Uint8Array): Value {
  return makePointer?.(bytes);
}

/** Called by the FFI when it is installed. */
export function providePointers(make: (bytes: Uint8Array) => Value): void {
  makePointer = make;
}
