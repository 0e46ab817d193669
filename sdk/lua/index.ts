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
