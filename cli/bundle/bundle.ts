// Bundles a game's code, and the part of the SDK that it can reach, into one classic script.
import path from "node:path";
import { build, type BuildFailure, type BuildOptions, type Message } from "esbuild";
import { parts, partsFor } from "../../sdk/love/core/parts.js";
import type { CompiledGame } from "../build/compile.js";
import { packageRoot } from "../package.js";
import { BuildError, type Problem } from "../problem.js";
import { decodeText } from "../project/files.js";
import type { Project } from "../project/project.js";
import { UserError } from "../user-error.js";
import { ENTRY_MODULE, joiningModules } from "./entry.js";
import { luaImports, runsLua, typeScriptSources } from "./mixed.js";
import { noticesFor } from "./notices.js";
import { madeModules, onlyParts, ownSdk } from "./plugins.js";
import { withPositions } from "./positions.js";
import { gameSourceMap } from "./source-map.js";

export interface BundleOptions {
  sourceMap?: boolean;
}

export interface Bundle {
  script: string;
  sourceMap?: string;
  notices: string;
}

const DROP_CALLBACK = /(file|directory)dropped/;

/** In development the script holds no Lua, so most edits leave it as it was. */
let lastEngine: { key: string; bundle: Bundle } | undefined;

/** A game that takes dropped files may be given any format. */
function neededParts({ files }: Project): string[] {
  const takesDrops = [...files].some(
    ([file, bytes]) => /\.(lua|ts)$/.test(file) && DROP_CALLBACK.test(decodeText(bytes)),
  );
  return (takesDrops ? parts : partsFor(files)).map(({ name }) => name);
}

/** The failures in the game's own TypeScript. Any other is a fault in lovec. */
function problemOf({ text, location }: Message, { folder }: Project): Problem[] {
  if (!location || !folder || /^(lib\/|[a-z-]{2,}:)/.test(location.file)) return [];
  const { line, column, lineText } = location;
  const file = path.relative(folder, path.resolve(packageRoot, location.file)).replaceAll(path.sep, "/");
  const remedy = "The game cannot start until this is mended.";
  return [
    { severity: "error", code: "syntax", file, line, column: column + 1, message: text, remedy, source: lineText },
  ];
}

function settingsFor(game: CompiledGame, joining: Record<string, string>, partNames: string[]): BuildOptions {
  // A TypeScript game may wait at its top level.
  const wrapper = game.project.main === "main.ts" ? "async " : "";
  return {
    entryPoints: [ENTRY_MODULE],
    absWorkingDir: packageRoot,
    outfile: "game.js",
    bundle: true,
    format: "esm",
    banner: { js: `"use strict";(${wrapper}()=>{` },
    footer: { js: "})();" },
    target: "es2022",
    supported: { "import-meta": false },
    charset: "utf8",
    legalComments: "none",
    minifyWhitespace: true,
    minifySyntax: true,
    // The debugger shows variables by their names.
    minifyIdentifiers: !game.isDevelopment,
    sourcemap: "external",
    sourcesContent: false,
    logLevel: "silent",
    plugins: [madeModules(joining), game.program.plugin, onlyParts(partNames), ownSdk, luaImports(game.project)],
  };
}

export async function bundleGame(game: CompiledGame, options: BundleOptions): Promise<Bundle> {
  const { project, program, problems } = game;
  const fatal = problems.filter(({ severity }) => severity === "error");
  if (fatal.length > 0) throw new BuildError(fatal);
  if (project.main === "main.ts" && !project.folder) {
    throw new UserError("A TypeScript game is built from its folder. Unzip it first.");
  }
  const [joining, partNames] = [joiningModules(game), neededParts(project)];
  const isEngineAlone = game.isDevelopment && typeScriptSources(project).size === 0;
  const engineKey = isEngineAlone ? JSON.stringify([joining, partNames]) : undefined;
  if (engineKey && lastEngine?.key === engineKey) return lastEngine.bundle;

  const settings = settingsFor(game, joining, partNames);
  const { outputFiles, metafile } = await build({ ...settings, write: false, metafile: true }).catch((error) => {
    const found = (error as Partial<BuildFailure>).errors?.flatMap((message) => problemOf(message, project));
    throw found?.length ? new BuildError(found) : error;
  });
  const [map, script] = [".map", ".js"].map((end) => outputFiles.find((file) => file.path.endsWith(end))!.text);
  const bundle = {
    script: runsLua(project) && !game.isDevelopment ? withPositions(script, map, program) : script,
    sourceMap: options.sourceMap ? gameSourceMap(map, game) : undefined,
    notices: noticesFor(metafile),
  };
  if (engineKey) lastEngine = { key: engineKey, bundle };
  return bundle;
}
