// What Lua's own library sees of the machine: the game's files, the saves, and a console.
import { readDiskFile } from "../../love/filesystem/disk.js";
import { filesystemState, USER_DIRECTORY } from "../../love/filesystem/state.js";
import { isFile } from "../../love/filesystem/tree.js";
import type { Program } from "../../lua/program.js";
import type { Chunk, Host } from "../../lua/state.js";
import { stringFromBytes } from "../../lua/text.js";
import { diskFiles } from "../disk.js";
import { toText } from "../support/scalars.js";
import { standardError, standardOutput } from "./output.js";

/** The compiled form of a file of the game, by the path that its folder spells. */
export function chunkAt({ chunks }: Program, path: string): Chunk | undefined {
  const key = Object.hasOwn(chunks, path) ? path : Object.keys(chunks).find((name) => name.normalize() === path);
  return key === undefined ? undefined : chunks[key];
}

/** The compiled file that a path on the disk leads to, unless the game has written something else there. */
export function compiledCopy(program: Program, path: string, bytes: Uint8Array): Chunk | undefined {
  const { tree, realPath } = filesystemState().source;
  const names: string[] = [];
  for (const name of (path.startsWith(`${realPath}/`) ? path.slice(realPath.length) : path).split(/[/\\]/)) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  for (const spelling of [names.join("/"), ...tree.spellingsOf(names.join("/"))]) {
    const entry = tree.get(spelling);
    const original = isFile(entry) ? entry.read() : undefined;
    if (original?.length === bytes.length && original.every((byte, at) => byte === bytes[at])) {
      return chunkAt(program, spelling);
    }
  }
  return undefined;
}

export function hostFor(program: Program): Host {
  return {
    write: (output) => standardOutput.write(output),
    writeError: (output) => standardError.write(output),
    readCode(path) {
      const bytes = readDiskFile(toText(path));
      return bytes && (compiledCopy(program, toText(path), bytes) ?? stringFromBytes(bytes));
    },
    compile: program.compile,
    files: diskFiles,
    getEnvironment: (name) => (name === "HOME" ? USER_DIRECTORY : undefined),
  };
}
