// In development each Lua file is a script of its own, so an edit is compiled and downloaded with no bundler between.
import { positionsOf } from "../../compiler/print/positions.js";
import { RUNTIME_PARAMETER } from "../../compiler/print/printer.js";
import { sourceMapOf } from "../../compiler/print/source-map.js";
import type { CompiledGame } from "../build/compile.js";
import { addHashed } from "../build/hashed.js";
import type { CompiledFile } from "../bundle/lua-program.js";
import { inertJson } from "../output/record.js";
import { decodeText, type Files } from "../project/files.js";

/** The engine's module that makes a `Program` of what the scripts have left. */
export const GATHERED_PROGRAM = `
import * as runtime from "./lua/compiled.js";
import { makeCompiler } from "./lua/run-time-compiler.js";
const { features, failures, scripts } = window.lovecLua;
const chunks = Object.fromEntries(failures.map(([file, message]) => [file, runtime.brokenChunk(message)]));
for (const [instantiate, file, positions, address] of scripts) {
  runtime.registerPositions(positions, address.split("/").pop());
  chunks[file] = instantiate(runtime);
}
export default { chunks, compile: features.runTimeCode ? makeCompiler(features) : undefined };`;

const remembered = new WeakMap<CompiledFile, Files>();

/** The source map, and then the script. */
function filesFor({ file, code, marks, lines }: CompiledFile, { project, program }: CompiledGame): Files {
  const files: Files = new Map();
  const sourceLines = program.units.get(file)!.parsed.lines;
  const map = sourceMapOf(marks, sourceLines, file, decodeText(project.files.get(file)!));
  const positions = JSON.stringify(positionsOf(marks, lines));
  // The header shares the first line, which has no sites.
  const script = `lovecLua.scripts.push([function (${RUNTIME_PARAMETER}) { ${code}
}, ${JSON.stringify(file)}, () => (${positions}), document.currentScript.src]);
//# sourceMappingURL=${addHashed(files, "lua", "js.map", JSON.stringify(map))}\n`;
  addHashed(files, "lua", "js", script);
  return files;
}

/** `markup` goes before the engine's script. */
export function luaScripts(game: CompiledGame): { files: Files; markup: string } {
  const { compiled, features, failures } = game.program;
  const files: Files = new Map();
  for (const file of compiled.values()) {
    if (!remembered.has(file)) remembered.set(file, filesFor(file, game));
    for (const [name, bytes] of remembered.get(file)!) files.set(name, bytes);
  }
  const shared = inertJson({ features, failures: [...failures], scripts: [] });
  const tags = [...files.keys()]
    .filter((name) => name.endsWith(".js"))
    .map((name) => `<script src="${name}"></script>`);
  return { files, markup: [`<script>window.lovecLua = ${shared}</script>`, ...tags, ""].join("\n") };
}
