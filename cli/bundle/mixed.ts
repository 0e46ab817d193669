// A game in both languages: see docs/mixing.md.
import path from "node:path";
import type { Plugin } from "esbuild";
import type { Analysis } from "../analysis/game.js";
import { libraryFile } from "../package.js";
import { decodeText } from "../project/files.js";
import { realPath } from "../project/folder.js";
import type { Project } from "../project/project.js";

const LUA_IMPORT = "lua-import";

/** The text of each TypeScript file that `require` could name, which rules out declarations, tests and settings. */
export function typeScriptSources({ files }: Project): Map<string, string> {
  const names = [...files.keys()].filter((file) => /^[^.]+\.ts$/.test(file));
  return new Map(names.map((file) => [file, decodeText(files.get(file)!)]));
}

export function runsLua(project: Project): boolean {
  return project.main === "main.lua" || [...typeScriptSources(project).values()].some((text) => /\.lua["']/.test(text));
}

/** Those whose name, or whose folder's, the Lua code spells. A folder may also hold TypeScript that is no part of the game. */
export function requirableTypeScript(project: Project, { words }: Analysis): string[] {
  const isSpelled = (name: string): boolean => name.match(/[a-z_]\w*/gi)?.every((word) => words.has(word)) ?? false;
  return [...typeScriptSources(project).keys()].filter((file) => {
    const stem = file.slice(0, -".ts".length);
    const isShadowed = file === "main.ts" || project.files.has(`${stem}.lua`);
    return project.folder && !isShadowed && stem.split("/").slice(-2).some(isSpelled);
  });
}

/** Lets TypeScript import `./level.lua`. */
export function luaImports({ folder, files }: Project): Plugin {
  return {
    name: "lua-imports",
    setup(build) {
      build.onResolve({ filter: /\.lua$/, namespace: "file" }, ({ path: name, resolveDir }) => {
        const file = path.relative(folder!, path.resolve(realPath(resolveDir)!, name)).replaceAll(path.sep, "/");
        if (files.has(file)) return { path: file, namespace: LUA_IMPORT };
        return { errors: [{ text: `The game has no file "${file}".` }] };
      });
      build.onLoad({ filter: /./, namespace: LUA_IMPORT }, ({ path: file }) => ({
        contents: `import { importLua } from "./index.js";\nexport default importLua(${JSON.stringify(file)});`,
        resolveDir: libraryFile("sdk/bindings/interop"),
      }));
    },
  };
}
