import fs from "node:fs/promises";
import path from "node:path";
import { transform, type Plugin } from "esbuild";
import { libraryFile } from "../package.js";
import { decodeText } from "../project/files.js";
import { isInside } from "../project/folder.js";
import { splitNamespaceImports } from "./namespace-imports.js";

const MADE = "made";

export function madeModules(modules: Record<string, string>): Plugin {
  return {
    name: "made-modules",
    setup(build) {
      build.onResolve({ filter: /^lovec:/ }, ({ path: name }) =>
        name in modules ? { path: name, namespace: MADE } : undefined,
      );
      // Resolved here, the game's own files are kept whatever a package.json above them says of side effects.
      build.onResolve({ filter: /\.ts$/, namespace: MADE }, ({ path: file }) => ({ path: file }));
      build.onLoad({ filter: /./, namespace: MADE }, ({ path: name }) => ({
        contents: modules[name],
        resolveDir: libraryFile("sdk"),
      }));
    },
  };
}

/** Puts an empty module in the place of each part that is not named. */
export function onlyParts(names: string[]): Plugin {
  return {
    name: "only-parts",
    setup(build) {
      build.onLoad({ filter: /\.part\.js$/ }, ({ path: file }) =>
        isInside(file, libraryFile("sdk")) && !names.includes(path.basename(file, ".part.js"))
          ? { contents: "export {};" }
          : undefined,
      );
    },
  };
}

/** A game's TypeScript gets the SDK of the lovec that builds it, so its folder needs no install. */
export const ownSdk: Plugin = {
  name: "own-sdk",
  setup(build) {
    build.onResolve({ filter: /^lovec\/(lua|sdk(\/[a-z]+)?)$/, namespace: "file" }, ({ path: name }) => {
      const folder = name.replace("lovec/lua", "sdk/lua").replace("lovec/sdk/", "sdk/love/").replace("lovec/", "");
      return { path: libraryFile(`${folder}/index.js`), sideEffects: false };
    });
    build.onLoad({ filter: /\.m?ts$/, namespace: "file" }, async ({ path: file }) => {
      const source = decodeText(await fs.readFile(file));
      // An error at the end of a file must not point into the lines that are added there.
      const contents = await transform(source, { loader: "ts" }).then(
        () => splitNamespaceImports(source),
        () => source,
      );
      return { contents, loader: "ts" };
    });
  },
};
