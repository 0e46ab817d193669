// Runs a Lua script as the `luajit` command does.
import v8 from "node:v8";
import vm from "node:vm";
import { workerData } from "node:worker_threads";
import { LuaError } from "../../sdk/lua/errors/raise.js";
import { traceback } from "../../sdk/lua/errors/traceback.js";
import { errorValue, Exit } from "../../sdk/lua/errors/translate.js";
import { installFfi } from "../../sdk/lua/ffi/index.js";
import { openBuffer } from "../../sdk/lua/library/buffer/index.js";
import { flushFiles } from "../../sdk/lua/library/io/stream.js";
import { loadFile } from "../../sdk/lua/library/load.js";
import { format } from "../../sdk/lua/library/string/format.js";
import { getMetatable } from "../../sdk/lua/metatable.js";
import { createState } from "../../sdk/lua/open.js";
import { makeCompiler } from "../../sdk/lua/run-time-compiler.js";
import type { LuaState } from "../../sdk/lua/state.js";
import { rawSet } from "../../sdk/lua/table/raw.js";
import { toStringValue } from "../../sdk/lua/tostring.js";
import { listOf, type Table } from "../../sdk/lua/value.js";
import { toByteString } from "../project/files.js";
import { featuresOf } from "./features.js";
import { nodeSystem, toLua, write } from "./system.js";

let collect: (() => void) | undefined;
let idleContext: vm.Context | undefined;

function collectGarbage(): void {
  if (!collect) v8.setFlagsFromString("--expose-gc");
  // An object behind a weak reference is kept until microtasks have run, and any queue's will do.
  vm.runInContext("", (idleContext ??= vm.createContext({}, { microtaskMode: "afterEvaluate" })));
  (collect ??= vm.runInNewContext("gc") as () => void)();
}

function heapSize(): number {
  return v8.getHeapStatistics().used_heap_size;
}

function readCode(file: string): string | undefined {
  const bytes = nodeSystem.files.readFile(file);
  return typeof bytes === "string" ? undefined : toByteString(bytes);
}

function openState(script: string, args: string[]): LuaState {
  const compile = makeCompiler(featuresOf(script, readCode));
  const state = createState({ ...nodeSystem, write, readCode, compile, collectGarbage, heapSize });
  installFfi(state);
  state.preload["string.buffer"] = () => openBuffer(format);
  const arg = (state.globals.arg = listOf([...args]));
  rawSet(arg, 0, script);
  rawSet(arg, -1, "lovec");
  const library = state.loaded.package as Table;
  const standard = `${library.path as string};./?/init.lua`;
  library.path = nodeSystem.getEnvironment("LUA_PATH")?.replace(";;", () => `;${standard};`) ?? standard;
  return state;
}

function describe(thrown: unknown): string {
  const value = errorValue(thrown);
  const hasText = typeof value === "string" || typeof value === "number" || getMetatable(value)?.__tostring;
  return hasText ? String(toStringValue(value)) : "(error object is not a string)";
}

function runScript(script: string, args: string[]): number {
  let hasStarted = false;
  try {
    const main = loadFile(openState(script, args), script);
    if (!main) throw new LuaError(`cannot open ${script}: No such file, or it cannot be read`);
    hasStarted = true;
    main(...args);
    return 0;
  } catch (thrown) {
    if (thrown instanceof Exit) return thrown.status;
    nodeSystem.writeError(`lovec: ${describe(thrown)}\n${hasStarted ? `${traceback(thrown)}\n` : ""}`);
    return 1;
  } finally {
    flushFiles();
  }
}

const [script, ...args] = (workerData as string[]).map(toLua);
process.exit(runScript(script, args));
