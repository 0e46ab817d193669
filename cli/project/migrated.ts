// A project that `lovec migrate` wrote. It starts as a Lua game does, and each `.ts` file stands for a `.lua` file.
import { decodeText, type Files } from "./files.js";

/** `lovec.migrated` in its package.json: what a build would have read from the Lua code. */
export interface MigratedSettings {
  title?: string;
  /** The version of LÖVE that the game was written for. */
  version?: string;
  /** What the whole game could reach, such as "threads". The Lua that is left may show no sign of it. */
  features?: string[];
}

export const REPORT_FILE = "MIGRATION.md";

export function migratedSettings(files: Files): MigratedSettings | undefined {
  try {
    const manifest = JSON.parse(decodeText(files.get("package.json")!)) as { lovec?: { migrated?: MigratedSettings } };
    return manifest.lovec?.migrated;
  } catch {
    // Most games have no package.json, and one that cannot be read is no business of a build.
    return undefined;
  }
}

/** For each module, the Lua path that it answers to. A Lua file of that name wins. */
export function migratedModules(files: Files): [luaPath: string, file: string][] {
  const modules = [...files.keys()].filter((file) => /(?<!\.d|\.test|\.config)\.ts$/.test(file));
  return modules.flatMap((file) => {
    const luaPath = file.replace(/ts$/, "lua");
    return files.has(luaPath) ? [] : [[luaPath, file] as [string, string]];
  });
}
