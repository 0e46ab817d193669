// Embeds the WebAssembly of the sound and video decoders.
import fs from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { writeEmbedded } from "../embed.js";
import { projectRoot, writeIfChanged } from "../files.js";
import type { Generator } from "../generator.js";

const SOUND = "sdk/love/sound/generated";

function packageFile(file: string): Buffer {
  return fs.readFileSync(path.join(projectRoot, "node_modules", file));
}

function replaceOnce(text: string, pattern: string | RegExp, replacement: string): string {
  const replaced = text.replace(pattern, replacement);
  if (replaced === text) throw new Error(`chiptune3 no longer contains ${pattern}`);
  return replaced;
}

/** libopenmpt needs its Emscripten glue, here made synchronous and rid of what only Node or a bundler plugin can load. */
function writeOpenMpt(): void {
  let glue = packageFile("chiptune3/libopenmpt.worklet.js").toString();
  const base64 = /[A-Za-z0-9+/=]{1000,}/;
  writeEmbedded(`${SOUND}/openmpt-wasm.ts`, Buffer.from(glue.match(base64)?.[0] ?? "", "base64"));
  glue = replaceOnce(glue, base64, "");
  glue = replaceOnce(glue, 'base64Decode("")', "wasmBinary");
  glue = replaceOnce(glue, "async function(moduleArg", "function(moduleArg");
  glue = replaceOnce(glue, 'await import("module")', "{}");
  glue = replaceOnce(glue, /var ENVIRONMENT_IS_NODE=[^;]*;/, "");
  glue = replaceOnce(glue, /var \w+=Module\["__Z\w+"\]=wasmExports\["\w+"\];/g, "");
  const define = { ENVIRONMENT_IS_NODE: "false", "import.meta.url": '""' };
  glue = replaceOnce(glue, "export default libopenmpt;", "export default libopenmpt as (settings: object) => unknown;");
  const [body, ending] = glue.split(/(?=export default libopenmpt)/);
  const { code } = transformSync(body, { define, minifySyntax: true, minifyWhitespace: true });
  writeIfChanged(`${SOUND}/openmpt.ts`, `// @ts-nocheck\n${code}${ending}`);
}

const generator: Generator = {
  inputs: ["scripts/embed.ts"],
  output: `${SOUND}/openmpt.ts`,
  run() {
    writeEmbedded(`${SOUND}/vorbis-wasm.ts`, packageFile("ogv/dist/ogv-decoder-audio-vorbis-wasm.wasm"));
    writeEmbedded(`${SOUND}/mp3-wasm.ts`, packageFile("minimp3-wasm/dist/decoder.opt.wasm"));
    writeEmbedded(
      "sdk/love/video/generated/theora-wasm.ts",
      packageFile("ogv/dist/ogv-decoder-video-theora-wasm.wasm"),
    );
    writeOpenMpt();
  },
};

export default generator;
