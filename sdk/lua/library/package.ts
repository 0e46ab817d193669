// `require`, `module` and the `package` table.
import { index, setIndex } from "../access.js";
import { checkString, checkTable, optionalString } from "../arguments.js";
import { callable, callSteps, fromTwin, withoutYields } from "../call.js";
import { libraryError, LuaError } from "../errors/raise.js";
import { getMetatable, setTableMetatable } from "../metatable.js";
import type { LuaState } from "../state.js";
import { rawGetField, rawGetNumber, rawSetField } from "../table/raw.js";
import { isTruthy, listOf, none, one, Table, tableOf, Userdata } from "../value.js";
import type { LuaFunction, Results, Steps, Value } from "../value.js";
import { setEnvironment } from "./environment.js";
import { loadFile } from "./load.js";

/** Stands in `package.loaded` while a module loads, and stays there if it fails. */
const LOADING = new Userdata(undefined);

function candidates(name: string, templates: string, separator = ".", replacement = "/"): string[] {
  const path = separator === "" ? name : name.split(separator).join(replacement);
  return templates
    .split(";")
    .filter((template) => template !== "")
    .map((template) => template.split("?").join(path));
}

function notFound(files: string[]): string {
  return files.map((file) => `\n\tno file '${file}'`).join("");
}

function templatesOf(library: Table, field: "path" | "cpath"): string {
  const templates = index(library, field);
  if (typeof templates !== "string") throw new LuaError(`'package.${field}' must be a string`);
  return templates;
}

function makeSearchers(state: LuaState, library: Table): LuaFunction[] {
  const inPreload: LuaFunction = (name) => {
    const preload = index(library, "preload");
    if (!(preload instanceof Table)) throw new LuaError("'package.preload' must be a table");
    return index(preload, name) ?? `\n\tno field package.preload['${checkString(name, 1)}']`;
  };
  const inLuaFiles: LuaFunction = (value) => {
    const name = checkString(value, 1);
    const files = candidates(name, templatesOf(library, "path"));
    for (const file of files) {
      try {
        const loaded = loadFile(state, file);
        if (loaded) return loaded;
      } catch (thrown) {
        if (!(thrown instanceof LuaError)) throw thrown;
        throw new LuaError(`error loading module '${name}' from file '${file}':\n\t${thrown.value as string}`);
      }
    }
    return notFound(files);
  };
  // Native libraries cannot be loaded, so these two only say where LuaJIT would have looked.
  const inLibraries: LuaFunction = (name) => notFound(candidates(checkString(name, 1), templatesOf(library, "cpath")));
  const inRootLibrary: LuaFunction = (value) => {
    const [root, ...rest] = checkString(value, 1).split(".");
    return rest.length > 0 ? inLibraries(root) : none;
  };
  return [inPreload, inLuaFiles, inLibraries, inRootLibrary];
}

function findLoader(library: Table, name: string): LuaFunction {
  const searchers = index(library, "loaders");
  if (!(searchers instanceof Table)) throw libraryError("'package.loaders' must be a table");
  let tried = "";
  for (let position = 1, searcher; (searcher = rawGetNumber(searchers, position)) !== undefined; position++) {
    const found = one(callable(searcher)(name));
    if (typeof found === "function") return found;
    if (typeof found === "string") tried += found;
  }
  throw libraryError(`module '${name}' not found:${tried}`);
}

const marked = {
  // The name shows in stack traces, where it counts as a level.
  *Δrequire(loader: LuaFunction, name: string): Steps {
    return yield* withoutYields(callSteps(loader, name));
  },
};

function makeRequire({ loaded }: LuaState, library: Table): LuaFunction {
  const load = fromTwin(function* (value) {
    const name = checkString(value, 1);
    const known = index(loaded, name);
    if (known === LOADING) throw libraryError(`loop or previous error loading module '${name}'`);
    if (isTruthy(known)) return known;
    const loader = findLoader(library, name);
    setIndex(loaded, name, LOADING);
    const result = one(yield* marked.Δrequire(loader, name));
    if (result !== undefined) setIndex(loaded, name, result);
    if (index(loaded, name) === LOADING) setIndex(loaded, name, true);
    return index(loaded, name);
  });
  // Some games call `require` in every frame.
  const require: LuaFunction = (name) => {
    const known = index(loaded, name);
    return known instanceof Table ? known : load(name);
  };
  return Object.assign(require, { Δtwin: load.Δtwin, Δloops: true as const });
}

function declareModule(state: LuaState, name: string, options: Value[]): Results {
  let table = index(state.loaded, name);
  if (!(table instanceof Table)) {
    table = name.split(".").reduce((parent: Table, part) => {
      const child = rawGetField(parent, part) ?? new Table();
      if (!(child instanceof Table)) throw libraryError(`name conflict for module '${name}'`);
      if (rawGetField(parent, part) === undefined) setIndex(parent, part, child);
      return child;
    }, state.globals);
    setIndex(state.loaded, name, table);
  }
  if (index(table, "_NAME") === undefined) {
    setIndex(table, "_M", table);
    setIndex(table, "_NAME", name);
    setIndex(table, "_PACKAGE", name.slice(0, name.lastIndexOf(".") + 1));
  }
  setEnvironment(state, 1, table);
  for (const option of options) callable(option)(table);
  return none;
}

/** Installs `require` and `module`, and returns the `package` table. */
export function openPackage(state: LuaState): Table {
  const library = tableOf({
    config: "/\n;\n?\n!\n-\n",
    cpath: "./?.so",
    path: "./?.lua",
    loaded: state.loaded,
    preload: state.preload,
    loadlib: () => [undefined, "dynamic libraries not enabled; no support for target OS", "absent"],
    searchpath: (name, templates, separator, replacement) => {
      const files = candidates(
        checkString(name, 1),
        checkString(templates, 2),
        optionalString(separator, 3, "."),
        optionalString(replacement, 4, "/"),
      );
      return files.find((file) => state.host.readCode(file) !== undefined) ?? [undefined, notFound(files)];
    },
    seeall: (value) => {
      const table = checkTable(value, 1);
      const metatable = getMetatable(table) ?? new Table();
      rawSetField(metatable, "__index", state.globals);
      setTableMetatable(table, metatable);
      return none;
    },
  });
  library.loaders = listOf(makeSearchers(state, library));
  state.globals.require = makeRequire(state, library);
  state.globals.module = (name: Value, ...options: Value[]) => declareModule(state, checkString(name, 1), options);
  return library;
}
