import { checkFunction, checkGiven, checkInteger, checkString, checkTable, optionalInteger } from "../../arguments.js";
import { calls, levelAt } from "../../call-stack.js";
import { Coroutine } from "../../coroutine.js";
import { argumentError, libraryError } from "../../errors/raise.js";
import { getMetatable, setMetatable } from "../../metatable.js";
import type { LuaState } from "../../state.js";
import { none, Table, tableOf, type LuaFunction, type Results, type Value } from "../../value.js";
import { setEnvironment } from "../environment.js";
import { getinfo, traceback } from "./info.js";

function withoutCoroutine(args: Value[]): Value[] {
  return args[0] instanceof Coroutine ? args.slice(1) : args;
}

function sethook(...args: Value[]): Results {
  const [run, mask, count] = withoutCoroutine(args);
  calls.hook =
    run === undefined
      ? undefined
      : { run: checkFunction(run, 1), mask: checkString(mask, 2), count: optionalInteger(count, 3, 0) };
  return none;
}

/** Reads an upvalue, or writes it if given a value. Returns its name and its value. */
function upvalue(subject: Value, position: Value, ...value: Value[]): Value[] {
  const { Δdefinition: definition, Δupvalues: access } = checkFunction(subject, 1);
  const at = checkInteger(position, 2) - 1;
  const name = definition?.upvalueNames[at];
  return name === undefined || !access ? [] : [name, access(at, ...value)];
}

/** Locals live in JavaScript's variables, which nothing can list. */
function noLocal(...args: Value[]): Value {
  const [level] = withoutCoroutine(args);
  const isMissing = typeof level !== "function" && checkInteger(level, 1) > 0 && !levelAt(checkInteger(level, 1))[0];
  if (isMissing) throw argumentError(1, "level out of range");
  return undefined;
}

function unavailable(name: string): LuaFunction {
  return () => {
    throw libraryError(`debug.${name} is not available in compiled code`);
  };
}

export function openDebug(state: LuaState): Table {
  /** Userdata and coroutines keep an environment, though nothing uses it. */
  const environments = new WeakMap<object, Table>();
  return tableOf({
    debug: unavailable("debug"),
    getfenv: (subject) => {
      if (typeof subject === "function") return subject.Δenv ?? state.globals;
      return typeof subject === "object" && !(subject instanceof Table)
        ? (environments.get(subject) ?? state.globals)
        : undefined;
    },
    gethook: () => [calls.hook?.run, calls.hook?.mask ?? "", calls.hook?.count ?? 0],
    getinfo,
    getlocal: noLocal,
    getmetatable: (...args) => (checkGiven(args.length, 1), getMetatable(args[0])),
    getregistry: () => state.registry,
    getupvalue: (subject, position) => upvalue(subject, position),
    setfenv: (subject, environment) => {
      if (typeof subject === "function") return setEnvironment(state, subject, environment);
      const table = checkTable(environment, 2);
      if (typeof subject !== "object" || subject instanceof Table) {
        throw libraryError("'setfenv' cannot change environment of given object");
      }
      environments.set(subject, table);
      return subject;
    },
    sethook,
    setlocal: noLocal,
    setmetatable: (subject, metatable) => {
      if (metatable !== undefined && !(metatable instanceof Table)) throw argumentError(2, "nil or table expected");
      setMetatable(subject, metatable);
      return true;
    },
    setupvalue: (subject, position, value) => upvalue(subject, position, value)[0] ?? none,
    traceback,
    upvalueid: unavailable("upvalueid"),
    upvaluejoin: unavailable("upvaluejoin"),
  });
}
