import { bundleGame, type Bundle, type BundleOptions } from "../bundle/bundle.js";
import { PAGE_FILE } from "../output/record.js";
import { zipFiles } from "../output/zip.js";
import type { Files } from "../project/files.js";
import { UserError } from "../user-error.js";
import type { CompiledGame } from "./compile.js";
import { addHashed } from "./hashed.js";
import { setMusicAside } from "./music.js";
import { makePacks } from "./packs.js";
import { embeddedGame, linkedGame, renderPage, type Page } from "./page.js";

export interface SiteOptions extends BundleOptions {
  title?: string;
  template?: Uint8Array;
  singleFile?: boolean;
  zip?: boolean;
  /** Markup to put before the game's script. */
  prelude?: string;
  onStep?(description: string): void;
}

/** A built game, in memory. */
export interface Site {
  files: Files;
  bundle: Bundle;
}

/** As base64, more would pass the longest string that a browser holds. */
const MAX_SINGLE_FILE_BYTES = 256 * 2 ** 20;

/** A name that needs no escaping in an address or on any file system. */
export function slugOf(name: string): string {
  return name.replace(/[^\w-]+/g, "-").replace(/^-+|-+$/g, "") || "game";
}

function link(files: Files, name: string, { script, sourceMap, notices }: Bundle, packs: Uint8Array[]): string {
  const mapComment = sourceMap ? `\n//# sourceMappingURL=${addHashed(files, "game", "js.map", sourceMap)}\n` : "";
  const scriptName = addHashed(files, "game", "js", script + mapComment);
  const sources = packs.map((pack) => ({ url: addHashed(files, "files", "bin", pack), size: pack.length }));
  const licences = `<link rel="license" href="${addHashed(files, "licences", "txt", notices)}">`;
  return `${linkedGame(scriptName, { name, packs: sources })}\n${licences}`;
}

function embed(name: string, { script, sourceMap, notices }: Bundle, packs: Uint8Array[]): string {
  if (packs.reduce((sum, pack) => sum + pack.length, 0) > MAX_SINGLE_FILE_BYTES) {
    throw new UserError("The game's files pass 256 MiB, the limit for one HTML file. Build without --single-file.");
  }
  const base64 = (content: string | Uint8Array): string => Buffer.from(content).toString("base64");
  const mapComment = sourceMap ? `\n//# sourceMappingURL=data:application/json;base64,${base64(sourceMap)}\n` : "";
  return embeddedGame(script + mapComment, notices, { name, packs: packs.map((pack) => ({ base64: base64(pack) })) });
}

export async function buildSite(game: CompiledGame, options: SiteOptions = {}): Promise<Site> {
  const { project, analysis } = game;
  options.onStep?.("Bundling");
  const bundle = await bundleGame(game, options);
  options.onStep?.(`Packing ${project.files.size} files`);
  const files: Files = new Map();
  const music = options.singleFile ? new Map() : await setMusicAside(game, files);
  const packs = makePacks(project, !game.isDevelopment, music);
  const markup = options.singleFile ? embed(project.name, bundle, packs) : link(files, project.name, bundle, packs);
  const page: Page = {
    title: options.title ?? analysis.conf.title ?? project.name,
    game: (options.prelude ?? "") + markup,
    siblings: [...files.keys()],
    template: options.template,
  };
  if (options.zip) page.siblings.push(`${slugOf(project.name)}.zip`);
  files.set(PAGE_FILE, renderPage(page));
  if (options.zip) {
    options.onStep?.("Zipping");
    files.set(page.siblings.at(-1)!, zipFiles(files));
  }
  return { files, bundle };
}
