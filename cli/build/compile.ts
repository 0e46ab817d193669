import { NO_FEATURES, type Features } from "../../compiler/analyze/features.js";
import type { Diagnostic } from "../../compiler/diagnostic.js";
import { printFunctionBody } from "../../compiler/print/printer.js";
import { analyzeGame, type Analysis } from "../analysis/game.js";
import { compileLuaProgram, type LuaCache, type LuaProgram } from "../bundle/lua-program.js";
import { typeScriptSources } from "../bundle/mixed.js";
import type { Problem } from "../problem.js";
import { decodeText } from "../project/files.js";
import type { Project } from "../project/project.js";
import { UserError } from "../user-error.js";

export interface CompileOptions {
  /** The version of LÖVE that the game was written for. It wins over `conf.lua`. */
  love?: string;
  /** For `lovec dev`, which keeps this between builds, and serves each Lua file as a script of its own. */
  development?: LuaCache;
}

export interface CompiledGame {
  project: Project;
  program: LuaProgram;
  analysis: Analysis;
  version?: string;
  isDevelopment: boolean;
  /** Those of reading and parsing. An error among them stops a build. */
  problems: Problem[];
}

/** Languages whose compilers games carry along, and run as they start. */
const COMPILED_TO_LUA = /\.(fnl|moon|yue|tl)$/;
const SUPPORTED_VERSION = /^(0\.(9|10)|11)(\.\d+){0,2}$/;

function syntaxProblem({ lineText, ...diagnostic }: Diagnostic, { main }: Project): Problem {
  const isFatal = main === "main.lua" && (diagnostic.file === main || diagnostic.file === "conf.lua");
  const remedy = isFatal ? "The game cannot start until this is mended." : "The game fails if it loads this file.";
  return { severity: isFatal ? "error" : "warning", code: "syntax", ...diagnostic, remedy, source: lineText };
}

/** What the Lua files show no sign of. */
function featuresBeyondLua(project: Project): Features {
  const otherCode = [...project.files].filter(([file]) => COMPILED_TO_LUA.test(file));
  const migrated = [project.migrated?.features ?? []]
    .flat()
    .filter((name) => NO_FEATURES[name as keyof Features] === false);
  return {
    ...NO_FEATURES,
    // Lua holds TypeScript's objects as userdata with a `__newindex`.
    guardedStores: typeScriptSources(project).size > 0,
    threads: otherCode.some(([, bytes]) => decodeText(bytes).includes("newThread")),
    ...Object.fromEntries(migrated.map((name) => [name, true])),
  };
}

export function compileGame(project: Project, { love, development }: CompileOptions = {}): CompiledGame {
  if (love !== undefined && !SUPPORTED_VERSION.test(love)) {
    throw new UserError(`--love takes 0.9, 0.10, 11 or one of their releases, such as 0.10.2, and not "${love}".`);
  }
  const luaFiles = new Map([...project.files].filter(([file]) => file.endsWith(".lua")));
  const program = compileLuaProgram(
    luaFiles,
    development,
    featuresBeyondLua(project),
    development && printFunctionBody,
  );
  const analysis = analyzeGame(program.units);
  analysis.conf.title ??= project.migrated?.title;
  analysis.conf.version ??= project.migrated?.version;
  const problems = [...project.problems, ...program.diagnostics.map((found) => syntaxProblem(found, project))];
  return { project, program, analysis, version: love ?? analysis.conf.version, isDevelopment: !!development, problems };
}
