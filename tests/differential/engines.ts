// Each engine gives what a program prints, and then how it ended.
import { spawnSync } from "node:child_process";
import { surveySources } from "../../compiler/index.js";
import { installFfi } from "../../sdk/lua/ffi/index.js";
import { pcall } from "../../sdk/lua/library/protected.js";
import { createState } from "../../sdk/lua/open.js";
import { makeCompiler } from "../../sdk/lua/run-time-compiler.js";
import { all, typeName } from "../../sdk/lua/value.js";

const CHUNK_NAME = "@main.lua";

const DRIVER = `local write, type = io.write, type
local succeeded, problem = pcall(assert(loadstring(io.read("*a"), "${CHUNK_NAME}")))
write(succeeded and "done" or type(problem) == "string" and problem or type(problem), "\\n")`;

/** With its trace compiler off, since a trace may give another zero or NaN than the interpreter does. */
export function runInLuaJit(source: string): string {
  const options = { input: source, encoding: "latin1", timeout: 60_000, maxBuffer: 2 ** 28 } as const;
  const { error, status, stdout, stderr } = spawnSync("luajit", ["-joff", "-e", DRIVER], options);
  if (status !== 0) throw new Error(`luajit failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** Compiled as a whole program is: with support for just the features that it uses. */
export function runInLovec(source: string): string {
  let output = "";
  const compile = makeCompiler(surveySources([source]));
  const state = createState({ write: (text) => void (output += text), readCode: () => undefined, compile });
  installFfi(state);
  const [succeeded, problem] = all(pcall(compile(source, CHUNK_NAME)(state.globals)));
  return `${output}${succeeded ? "done" : typeof problem === "string" ? problem : typeName(problem)}\n`;
}
