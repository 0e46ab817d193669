// `getfenv` and `setfenv`.
import { checkInteger, checkTable } from "../arguments.js";
import { levelAt } from "../call-stack.js";
import { argumentError, libraryError } from "../errors/raise.js";
import type { LuaState } from "../state.js";
import { none, type LuaFunction, type Results, type Table, type Value } from "../value.js";

/** A library function, which has no environment of its own. */
const NATIVE: LuaFunction = () => none;

/** The function that a level or a function stands for; `undefined` for level 0. */
export function resolveFunction(subject: Value): LuaFunction | undefined {
  if (typeof subject === "function") return subject;
  const level = checkInteger(subject, 1);
  if (level === 0) return undefined;
  const [frame, running] = level > 0 ? levelAt(level) : [];
  if (!frame) throw argumentError(1, "invalid level");
  if (frame.native) return NATIVE;
  if (running) return running;
  throw libraryError(`lovec cannot tell which function is at level ${level}: pass the function itself`);
}

export function getEnvironment(state: LuaState, subject: Value = 1): Table {
  return resolveFunction(subject)?.Δenv ?? state.globals;
}

export function setEnvironment(state: LuaState, subject: Value, environment: Value): Results {
  const table = checkTable(environment, 2);
  const target = resolveFunction(subject);
  if (target === undefined) {
    state.globals = table;
    return none;
  }
  if (target.Δenv === undefined) throw libraryError("'setfenv' cannot change environment of given object");
  target.Δenv = table;
  return target;
}
