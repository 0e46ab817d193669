// Files and modules that the code names but the game does not have.
import { IGNORE_FILE } from "../project/files.js";
import { textOf, type GameFiles } from "./files.js";
import type { Finding, Rule } from "./finding.js";

/** Functions whose first argument, if it is a string, must be a file. */
const NEEDS_FILE =
  /^love\.(graphics\.new(Image|Font|ImageFont|Video)|graphics\.setNewFont|image\.new(Image|Compressed)Data|audio\.newSource|sound\.new(SoundData|Decoder)|mouse\.newCursor|video\.newVideoStream|font\.newRasterizer)$/;
const MAKES_FILE = /^love\.(filesystem\.(write|append|newFile|getInfo|exists|isFile)|graphics\.captureScreenshot)$/;
const BUILT_IN =
  /^(love(\.\w+)?|_G|bit|coroutine|debug|ffi|io|jit(\.\w+)?|math|os|package|string(\.buffer)?|table(\.(new|clear))?|utf8|socket(\.\w+)?|enet|ltn12|mime)$/;
const CHANGES_SEARCH =
  /^(package\.(c?path|loaders|searchers|preload|loaded)|love\.filesystem\.(setRequirePath|mount))\b/;

function wrongCase(asked: string, actual: string): Finding {
  return {
    code: "letter-case",
    message: `"${asked}" differs in letter case from the file ${actual}.`,
    remedy: "Spell it as the file is named: letter case matters on Linux and in a .love file.",
  };
}

export function missingFile(files: GameFiles, file: string): Finding {
  const other = files.findInAnyCase(file);
  if (other) return wrongCase(file, other);
  const remedy = `Add it, or mend the path. Dot files and what ${IGNORE_FILE} lists are left out of a build.`;
  return { code: "missing-file", message: `The game has no file "${file}".`, remedy };
}

export const fileRule: Rule = ({ files, uses }) => {
  const calls = uses.filter(({ role }) => role === "call");
  const optional = new Set(calls.filter(({ path }) => MAKES_FILE.test(path)).map(({ strings }) => strings[0]?.value));
  const mounts = calls.some(({ path }) => path === "love.filesystem.mount");
  return ({ path, strings: [argument] }) => {
    if (!argument || path === "require" || path === "love.graphics.newShader") return undefined;
    const file = textOf(argument);
    if (files.read(file)) return undefined;
    const mustExist = NEEDS_FILE.test(path) && !optional.has(argument.value);
    // Games load most files through functions of their own, so any call may name one in the wrong case.
    if (!mustExist && !(file.includes(".") && files.findInAnyCase(file))) return undefined;
    return { ...missingFile(files, file), isDoubtful: mounts || !mustExist };
  };
};

export const moduleRule: Rule = ({ files, uses }) => {
  const changesSearch = uses.some(({ path, role }) => CHANGES_SEARCH.test(path) && role !== "test");
  const replacesRequire = uses.some(({ path, role }) => path === "require" && role === "assign");
  const provided = new Set(uses.flatMap(({ path }) => /^package\.(?:preload|loaded)\.(.+)/.exec(path)?.[1] ?? []));
  return ({ path, strings: [argument] }) => {
    if (path !== "require" || !argument) return undefined;
    const name = textOf(argument);
    if (BUILT_IN.test(name) || provided.has(name) || files.findModule(name)) return undefined;
    const other = files.findModuleInAnyCase(name);
    if (other) return wrongCase(name, other);
    const remedy = "Use a module in plain Lua, or load it with pcall and do without it.";
    const native = files.findNativeModule(name);
    if (native) return { code: "native", message: `A page cannot load the native module ${native}.`, remedy };
    if ((changesSearch || replacesRequire) && files.hasModuleInAnyFolder(name)) return undefined;
    return {
      code: "missing-file",
      message: `The game has no module "${name}".`,
      remedy: "Add its Lua file. If it is a native module, a page cannot load it: use pcall, and do without it.",
      isDoubtful: changesSearch || replacesRequire,
    };
  };
};
