// Everything that a binding needs, generated or hand-written: see docs/bindings.md.
export { checkFunction, checkInteger, checkNumber, checkString, checkTable } from "../../lua/arguments.js";
export { optionalInteger, optionalNumber, optionalString } from "../../lua/arguments.js";
export { argumentError, argumentTypeError, libraryError } from "../../lua/errors/raise.js";
export { all, isTruthy, listOf, none, one, pack, Table, tableOf } from "../../lua/value.js";
export type { LuaFunction, Results, Value } from "../../lua/value.js";
export * from "./callbacks.js";
export * from "./choices.js";
export * from "./objects.js";
export * from "./results.js";
export * from "./scalars.js";
export * from "./tables.js";
