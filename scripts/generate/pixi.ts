// @pixi/core has one entry point, which installs every system as it is imported: 80 KiB gzipped that no bundler can
// drop. This takes the renderer with the few systems that graphics uses, and wraps them in a function.
import path from "node:path";
import { build, type Plugin } from "esbuild";
import { projectRoot, writeIfChanged } from "../files.js";
import type { Generator } from "../generator.js";

const OUTPUT = "sdk/love/graphics/generated/pixi.ts";

const EXPORTED = ["Renderer", "state/State", "textures/BaseTexture", "textures/resources/Resource"];
const SYSTEMS = [
  "view/ViewSystem",
  "plugin/PluginSystem",
  "startup/StartupSystem",
  "context/ContextSystem",
  "state/StateSystem",
  "textures/TextureSystem",
  "textures/TextureGCSystem",
];

/** Lets esbuild drop the helpers that these systems never name, such as the URL parser and the triangulator. */
const dropUnusedHelpers: Plugin = {
  name: "drop-unused-helpers",
  setup(plugin) {
    plugin.onResolve({ filter: /./ }, async ({ path: name, pluginData, resolveDir, kind, importer }) => {
      if (pluginData || !importer.endsWith(".mjs")) return undefined;
      const found = await plugin.resolve(name, { resolveDir, kind, pluginData: true });
      return { path: found.path, errors: found.errors, sideEffects: false };
    });
  },
};

async function run(): Promise<void> {
  const { outputFiles } = await build({
    stdin: {
      contents: [
        ...EXPORTED.map((file) => `export * from "./${file}.mjs";`),
        ...SYSTEMS.map((file) => `import "./${file}.mjs";`),
      ].join("\n"),
      resolveDir: path.join(projectRoot, "node_modules/@pixi/core/lib"),
    },
    bundle: true,
    minify: true,
    format: "iife",
    globalName: "pixi",
    target: "es2022",
    write: false,
    logLevel: "error",
    plugins: [dropUnusedHelpers],
  });
  const names = EXPORTED.map((file) => JSON.stringify(path.basename(file))).join(" | ");
  writeIfChanged(
    OUTPUT,
    `// @ts-nocheck
import type * as Core from "@pixi/core";
export type Pixi = Pick<typeof Core, ${names}>;
export function loadPixi(): Pixi {
${outputFiles[0].text}
return pixi;
}
`,
  );
}

const generator: Generator = { inputs: [], output: OUTPUT, run };
export default generator;
