// Which code is sure to run, and which may. Games carry unused code and libraries, whose faults harm nobody.
import type { Analysis, FileUse } from "../analysis/game.js";
import { textOf, type GameFiles } from "./files.js";

export interface Reach {
  isSure(use: FileUse): boolean;
  isPossible(use: FileUse): boolean;
}

/** Metamethods and LÖVE's callbacks, which run though no code reads their names. */
const CALLED_UNSEEN =
  /^(__|(key|mouse|wheel|touch|text|joystick|gamepad|file|directory|display)[a-z]+$|(conf|load|update|draw|run|quit|focus|visible|resize|lowmemory|threaderror|errhand|errorhandler)$)/;

/** A function of one file is told from those of others by its file. */
function keyOf(file: string, path: string): string {
  return path === "" || path.startsWith("#") ? `${file}\0${path}` : path;
}

function groupBy(uses: FileUse[], key: (use: FileUse) => string): Map<string, FileUse[]> {
  const groups = new Map<string, FileUse[]>();
  for (const use of uses) {
    const name = key(use);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)!.push(use);
  }
  return groups;
}

function requiredFile({ path, role, strings: [name] }: FileUse, files: GameFiles): string | undefined {
  return path === "require" && role === "call" && name ? files.findModule(textOf(name)) : undefined;
}

/** Follows calls that nothing stands in the way of, from the top of `main.lua` and from LÖVE's callbacks. */
function sureUses(uses: FileUse[], files: GameFiles): Set<FileUse> {
  const certain = uses.filter((use) => use.certainty === "certain" && use.owner !== undefined);
  const byOwner = groupBy(certain, ({ file, owner }) => keyOf(file, owner!));
  const definitions = groupBy(
    uses.filter(({ role }) => role === "assign"),
    ({ path }) => path,
  );
  const sure = new Set<FileUse>();
  const running = new Set([keyOf("main.lua", ""), keyOf("conf.lua", "")]);
  for (const key of running) {
    for (const use of byOwner.get(key) ?? []) {
      // Of several functions with one name, any may be the one that runs.
      if (!key.includes("\0") && definitions.get(key)?.length !== 1 && use.file !== "main.lua") continue;
      sure.add(use);
      const required = requiredFile(use, files);
      if (required) running.add(keyOf(required, ""));
      else if (use.role === "call") running.add(keyOf(use.file, use.path));
      else if (use.role === "assign" && /^love\.\w+$/.test(use.path)) running.add(use.path);
    }
  }
  return sure;
}

/** Files whose name is a word in a file that is loaded. Many games compute the rest of the path. */
function possibleFiles({ outlines }: Analysis): Set<string> {
  const byWord = new Map<string, string[]>();
  for (const file of outlines.keys()) {
    const names = file.replace(/(\/init)?\.lua$/, "").split("/");
    const word = /[a-z_]\w*/i.exec(names.at(-1)!)?.[0] ?? names.at(-2) ?? "";
    if (!byWord.has(word)) byWord.set(word, []);
    byWord.get(word)!.push(file);
  }
  const possible = new Set(["main.lua", "conf.lua"]);
  for (const file of possible) {
    for (const word of outlines.get(file)?.words ?? []) for (const named of byWord.get(word) ?? []) possible.add(named);
  }
  return possible;
}

export function reachOf(analysis: Analysis, files: GameFiles): Reach {
  const sure = sureUses(analysis.uses, files);
  const possible = possibleFiles(analysis);
  const isCalled = ({ ownerName }: FileUse): boolean =>
    ownerName === undefined || analysis.words.has(ownerName) || CALLED_UNSEEN.test(ownerName);
  return {
    isSure: (use) => sure.has(use),
    isPossible: (use) => sure.has(use) || (use.certainty !== "guarded" && possible.has(use.file) && isCalled(use)),
  };
}
