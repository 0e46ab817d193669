import { deflateRawSync } from "node:zlib";
import type { LateFile } from "../../sdk/host/late-files.js";
import { writePack, type PackedFile } from "../../sdk/host/pack.js";
import { migratedModules, REPORT_FILE } from "../project/migrated.js";
import type { Project } from "../project/project.js";

/** Some static hosts refuse files over 25 MiB, and a failed download costs only its own pack. */
const PACK_SIZE = 16 * 2 ** 20;

/** A TypeScript game's sources and tooling are not files that it loads. */
const TYPESCRIPT_TOOLING = /\.[cm]?tsx?$|^(package(-lock)?|tsconfig(\..+)?)\.json$|^(yarn\.lock|pnpm-lock\.yaml)$/;

function publishedFiles({ files, main, migrated }: Project): [path: string, bytes: Uint8Array][] {
  if (migrated) {
    // An empty file stands for each module, since games list their folders and test paths to find code.
    const standIns = migratedModules(files).map(([path]): [string, Uint8Array] => [path, new Uint8Array()]);
    return [...standIns, ...[...files].filter(([path]) => !TYPESCRIPT_TOOLING.test(path) && path !== REPORT_FILE)];
  }
  return [...files].filter(([path]) => main === "main.lua" || !TYPESCRIPT_TOOLING.test(path));
}

/** Lua text has packs of its own, so that a player keeps the cached art when only code has changed. */
export function makePacks(project: Project, compress: boolean, music: ReadonlyMap<string, LateFile>): Uint8Array[] {
  const packs: Uint8Array[] = [];
  for (const isCode of [true, false]) {
    const groups: PackedFile[][] = [];
    let size = Infinity;
    for (const [path, bytes] of publishedFiles(project)) {
      if (path.endsWith(".lua") !== isCode) continue;
      const late = music.get(path);
      const weight = late ? 0 : bytes.length;
      if (size + weight > PACK_SIZE) {
        groups.push([]);
        size = 0;
      }
      size += weight;
      groups.at(-1)!.push(path.endsWith("/") ? { path: path.slice(0, -1) } : { path, bytes, late });
    }
    packs.push(...groups.map((group) => writePack(group, compress ? deflateRawSync : undefined)));
  }
  return packs;
}
