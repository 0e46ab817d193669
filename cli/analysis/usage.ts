// Decides which of LÖVE's functions a game can reach. Where that cannot be told, the answer is yes.
import type { Usage } from "../../sdk/bindings/link.js";
import { toByteString, type Files } from "../project/files.js";
import type { Analysis } from "./game.js";
import { addWords } from "./outline.js";
import { ANY_KEY } from "./paths.js";

const SNIFF_LENGTH = 1024;
/** Migrated code is not followed, so a module that it stores or passes on may be asked for any name. */
const MODULE_AS_VALUE = /\blove\.(\w+)(?=(?: as \w+)?\s*[,;)\]}[])/g;
const COMPUTED_MODULE = /\(\s*love\s*,|\blove\[/;

/** Besides TypeScript, which may hand Lua its objects, a text file may hold code to compile or names to look up. */
function addWordsOfOtherFiles(words: Set<string>, files: Files, { outlines }: Analysis, readsText: boolean): void {
  for (const [file, bytes] of files) {
    const isText = !bytes.subarray(0, SNIFF_LENGTH).includes(0) && !outlines.has(file) && !file.endsWith(".md");
    if (file.endsWith(".ts") || (readsText && isText)) addWords(words, toByteString(bytes));
  }
}

/** Most code that `loadstring` gets is spelled in the game, or is data that it saved. A console's is neither. */
function compilesUnseenCode({ uses, outlines }: Analysis): boolean {
  const loads = uses.filter(({ path, role }) => (path === "loadstring" || path === "load") && role !== "assign");
  if (loads.some(({ file }) => outlines.get(file)!.handlesText)) return true;
  return loads.length > 0 && [...outlines.values()].some((outline) => outline.spellsPartOfName);
}

export function usageOf(analysis: Analysis, files: Files, compilesAtRunTime: boolean): Usage {
  const words = new Set(analysis.words);
  /** Modules whose functions may be looked up under names that the code does not spell. */
  const open = new Set<string>();
  let computesModule = false;
  for (const { path, role } of analysis.uses) {
    const [root, module, name] = path.split(".") as (string | undefined)[];
    if (root !== "love" || (role === "assign" && name === undefined)) continue;
    if (module === ANY_KEY) computesModule = true;
    if (name === ANY_KEY && role !== "assign") open.add(module!);
    // `love[name]` alone is how libraries wrap callbacks.
    else if (role === "escape" && name === undefined && module !== ANY_KEY) open.add(module ?? ANY_KEY);
  }
  for (const [file, bytes] of files) {
    const code = file.endsWith(".ts") ? toByteString(bytes) : "";
    for (const [, module] of code.matchAll(MODULE_AS_VALUE)) open.add(module);
    computesModule ||= COMPUTED_MODULE.test(code);
  }
  if (compilesUnseenCode(analysis)) open.add(ANY_KEY);
  addWordsOfOtherFiles(words, files, analysis, compilesAtRunTime || computesModule);
  return {
    mentions: (word) => words.has(word),
    mayUse: (module, name) =>
      open.has(ANY_KEY) || open.has(module) || (words.has(name) && (computesModule || words.has(module))),
  };
}
