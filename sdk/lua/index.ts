// `lovec/lua`: Lua's values and operations, for TypeScript that works with Lua code.
export { index, setIndex } from "./access.js";
export { callable, callSteps } from "./call.js";
export { LuaError } from "./errors/raise.js";
export { traceback } from "./errors/traceback.js";
export { errorValue, Exit } from "./errors/translate.js";
export { loadSource } from "./library/load.js";
export { activateState, createState } from "./open.js";
export type { Program } from "./program.js";
export type { Chunk, Host, LuaState } from "./state.js";
export { all, listOf, none, one, pack, Table, tableOf } from "./value.js";
export type { LuaFunction, Results, Value } from "./value.js";

// For code that `lovec migrate` wrote, whose values are JavaScript's own: see docs/migrating.md.
export {
  assert,
  call,
  errorOf,
  exposeMethods,
  first,
  frameLoop,
  invoke,
  iterate,
  method,
  pcall,
  raise,
  results,
  spread,
  xpcall,
} from "./native/calls.js";
export { copyClassTables, defineClass, include } from "./native/classes.js";
export { love, lua, moduleArguments, requireModule, sharedGlobals } from "./native/globals.js";
export { get, getMetatable, rawSet, set, setMetatable } from "./native/metatables.js";
export * from "./native/operators.js";
export { rawGet, type LuaTable } from "./native/parts.js";
export * from "./native/tables.js";
