// What LuaJIT cannot be asked, since it would crash or call native code.
import { createState } from "../open.js";
import { makeCompiler } from "../run-time-compiler.js";
import { OPEN_FEATURES } from "../../../compiler/index.js";
import { all } from "../value.js";
import { installFfi } from "./index.js";

function run(source: string) {
  const state = createState({ write: () => {}, readCode: () => undefined });
  installFfi(state);
  return all(makeCompiler(OPEN_FEATURES)(`local ffi = require("ffi") ${source}`, "=test")(state.globals)());
}

test("reading past an array gives zero, and writing there is dropped", () => {
  const source = `local items = ffi.new("int[100]", 7) items[100], items[-1] = 1, 1 return items[99], items[100], items[-1]`;

  expect(run(source)).toEqual([7, 0, 0]);
});

test.each([
  [`return ffi.new("int *")[0]`, "null or invalid pointer"],
  [`ffi.cast("struct { int x; } *", 64).x = 1`, "null or invalid pointer"],
  [`ffi.string(nil)`, "null or invalid pointer"],
  [`ffi.load("z")`, "cannot load the native library 'z'"],
  [`ffi.cdef("int getpid(void);") local found = ffi.C.getpid assert(found) found()`, "native symbol 'getpid'"],
  [`ffi.cast("void (*)(void)", 64)()`, "cannot call native code"],
  [`ffi.typeof("int " .. ("("):rep(100000) .. "*")`, "too many syntax levels"],
])("%s raises an error that Lua can catch", (source, message) => {
  expect(run(`return pcall(function() ${source} end)`)).toEqual([false, expect.stringContaining(message)]);
});
