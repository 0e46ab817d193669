// Code made or read at run time: `load`, `loadstring`, `loadfile`, `dofile` and `string.dump`.
import { checkFunction, checkString, optionalString } from "../arguments.js";
import { callSteps } from "../call.js";
import { libraryError, LuaError } from "../errors/raise.js";
import { shortSource } from "../errors/stack.js";
import { errorValue } from "../errors/translate.js";
import type { LuaState } from "../state.js";
import { isTruthy, one, Table, withTwin, type LuaFunction, type Results, type Value } from "../value.js";

/** A dump is a function's Lua text, behind the first bytes of LuaJIT's bytecode so that it passes for that. */
const DUMP_HEADER = "\x1bLJ\0lovec\0";

export function dump(value: Value, strip: Value): string {
  const definition = checkFunction(value, 1).Δdefinition;
  if (!definition?.text) throw libraryError("unable to dump given function");
  const source = isTruthy(strip) ? "=?" : definition.source;
  return `${DUMP_HEADER}${source.length}\0${source}${definition.text()}`;
}

function loadDump(state: LuaState, dumped: string, env: Table): LuaFunction {
  const nameStart = dumped.indexOf("\0", DUMP_HEADER.length) + 1;
  const nameEnd = nameStart + parseInt(dumped.slice(DUMP_HEADER.length, nameStart));
  const made = one(loadSource(state, dumped.slice(nameEnd), dumped.slice(nameStart, nameEnd), env)());
  if (typeof made !== "function") throw new LuaError("cannot load malformed bytecode");
  return made;
}

/** Compiles Lua text. Throws a `LuaError` on a syntax error. */
export function loadSource(state: LuaState, source: string, chunkName: string, env = state.globals): LuaFunction {
  if (source.startsWith(DUMP_HEADER)) return loadDump(state, source, env);
  if (state.host.compile) return state.host.compile(source, chunkName)(env);
  throw new LuaError(
    `${shortSource(chunkName)}: this build cannot compile Lua at run time, since its code never names 'loadstring'`,
  );
}

/** A file's function, or `undefined` if there is no such file. Throws a `LuaError` on a syntax error. */
export function loadFile(state: LuaState, path: string, env = state.globals): LuaFunction | undefined {
  const code = state.host.readCode(path);
  return typeof code === "string" ? loadSource(state, code, `@${path}`, env) : code?.(env);
}

function loadExistingFile(state: LuaState, path: string, env?: Table): LuaFunction {
  const loaded = loadFile(state, path, env);
  if (!loaded) throw new LuaError(`cannot open ${path}: No such file or directory`);
  return loaded;
}

function orMessage(load: () => LuaFunction): Results {
  try {
    return load();
  } catch (thrown) {
    return [undefined, errorValue(thrown)];
  }
}

function readPieces(reader: LuaFunction): string {
  let source = "";
  for (let piece = one(reader()); piece !== undefined && piece !== ""; piece = one(reader())) {
    if (typeof piece !== "string" && typeof piece !== "number")
      throw libraryError("reader function must return a string");
    source += checkString(piece, 1);
  }
  return source;
}

export function makeLoaders(state: LuaState): Record<string, LuaFunction> {
  const environment = (env: Value): Table => (env instanceof Table ? env : state.globals);

  const load: LuaFunction = (code, name, mode, env) => {
    const text = typeof code === "string" || typeof code === "number" ? checkString(code, 1) : undefined;
    const chunkName = optionalString(name, 2, text ?? "=(load)");
    const allowed = optionalString(mode, 3, "bt");
    const read = text === undefined ? checkFunction(code, 1) : undefined;
    return orMessage(() => {
      const source = read ? readPieces(read) : (text as string);
      if (!allowed.includes(source[0] === "\x1b" ? "b" : "t"))
        throw new LuaError("attempt to load chunk with wrong mode");
      return loadSource(state, source, chunkName, environment(env));
    });
  };

  const dofile = withTwin(
    (path) => loadExistingFile(state, checkString(path, 1))(),
    (path) => callSteps(loadExistingFile(state, checkString(path, 1))),
  );
  dofile.Δloops = true;

  return {
    load,
    loadstring: (code, name, mode, env) => load(code, name, mode, env),
    loadfile: (path, _mode, env) => {
      const name = checkString(path, 1);
      return orMessage(() => loadExistingFile(state, name, environment(env)));
    },
    dofile,
  };
}
