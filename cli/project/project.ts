import fs from "node:fs";
import path from "node:path";
import type { Problem } from "../problem.js";
import { UserError } from "../user-error.js";
import { readArchive } from "./archive.js";
import { IGNORE_FILE, MAX_GAME_BYTES, sortedByPath, type Files } from "./files.js";
import { readFolder, realPath, type FolderOptions } from "./folder.js";
import { migratedSettings, type MigratedSettings } from "./migrated.js";

/** A game as read from a folder or a `.love` file. */
export interface Project {
  /** The folder's name, or the file's without its extension. */
  name: string;
  /** The real path of the folder. An archive has none. */
  folder?: string;
  main: "main.lua" | "main.ts";
  /** Set if `lovec migrate` wrote it. Such a game starts as Lua's do, so its `main` is "main.lua". */
  migrated?: MigratedSettings;
  files: Files;
  problems: Problem[];
}

const MAIN_FILES = ["main.lua", "main.ts"] as const;

function depth(file: string): number {
  return file.split("/").length;
}

function whereMainIs(location: string, files: Files, isFolder: boolean): string {
  if (isFolder && MAIN_FILES.some((main) => fs.readdirSync(location).includes(main))) {
    return `It is there, but ${IGNORE_FILE} lists it, or it is a folder or a link that cannot be followed.`;
  }
  const names = [...files.keys()].sort((a, b) => depth(a) - depth(b));
  const misnamed = names.find((name) => /^main\.(lua|ts)(\.txt)?$/i.test(name));
  if (misnamed) return `It has ${misnamed}: rename that.`;
  const below = names.filter((name) => /\/main\.(lua|ts)$/.test(name));
  const shown = below.slice(0, 5).map((name) => (isFolder ? path.join(location, name) : name));
  if (below.length > 0) {
    const found = `Found ${shown.join(", ")}${below.length > shown.length ? " and more" : ""}`;
    return isFolder
      ? `${found}: pass the folder that holds it, such as ${path.dirname(shown[0])}.`
      : `${found} in it: zip what is inside the game's folder, not the folder itself.`;
  }
  const archive = names.find((name) => name.endsWith(".love"));
  return archive && isFolder ? `Found ${path.join(location, archive)}: pass that.` : "A game starts from that file.";
}

function readFile(location: string, stats: fs.Stats, problems: Problem[]): Files {
  if (/\.(lua|ts)$/i.test(location)) {
    throw new UserError(`${location} is a source file. Pass the game's folder: ${path.dirname(location)}`);
  }
  if (!stats.isFile()) throw new UserError(`${location} is neither a folder nor a .love file.`);
  if (stats.size > MAX_GAME_BYTES) throw new UserError(`${location} is larger than the limit of 1 GiB.`);
  return readArchive(fs.readFileSync(location), location, problems);
}

export function readProject(location: string, options: FolderOptions = {}): Project {
  const real = realPath(location);
  if (real === undefined) throw new UserError(`${location} does not exist. Pass a game's folder or its .love file.`);
  const stats = fs.statSync(location);
  const folder = stats.isDirectory() ? real : undefined;
  const problems: Problem[] = [];
  const files = sortedByPath(folder ? readFolder(folder, options, problems) : readFile(location, stats, problems));
  const main = MAIN_FILES.find((name) => files.has(name));
  if (!main) {
    throw new UserError(`${location} has no main.lua or main.ts. ${whereMainIs(location, files, !!folder)}`);
  }
  const { base, name } = path.parse(path.resolve(location));
  const migrated = migratedSettings(files);
  if (migrated && !folder) throw new UserError("A TypeScript game is built from its folder. Unzip it first.");
  return {
    name: (folder ? base : name) || "game",
    folder,
    main: migrated ? "main.lua" : main,
    migrated,
    files,
    problems,
  };
}
