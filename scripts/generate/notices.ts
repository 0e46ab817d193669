// Collects the licence of everything that can reach a game's bundle. Some of these packages are only here at build time.
import fs from "node:fs";
import { writeIfChanged } from "../files.js";
import type { Generator } from "../generator.js";

function read(...files: string[]): string {
  return files.map((file) => fs.readFileSync(`node_modules/${file}`, "utf8").trim()).join("\n\n");
}

/** The package carries libopenmpt's licence only inside its WebAssembly. */
function openMptLicence(): string {
  const wasm = atob(/[A-Za-z0-9+/=]{1000,}/.exec(read("chiptune3/libopenmpt.worklet.js"))![0]);
  return /Copyright \(c\) [\d-]+, OpenMPT[ -~\n]+SUCH DAMAGE\./.exec(wasm)![0];
}

const FREETYPE_CREDIT =
  "Portions of this software are copyright © The FreeType Project (www.freetype.org). All rights reserved.\n" +
  "FreeType is used under the FreeType License. It includes Brotli, © the Brotli Authors, under the MIT licence below.";

/** Each is named in a bundle that has a file whose path contains `pathPart`. */
function collect(): [name: string, pathPart: string, text: string][] {
  const installed = (name: string, file = "LICENSE"): [string, string, string] => [
    name,
    `/node_modules/${name}/`,
    read(`${name}/${file}`),
  ];
  return [
    ["lovec", "/lib/sdk/", fs.readFileSync("LICENSE", "utf8").trim()],
    [
      "PixiJS, eventemitter3 and isMobile",
      "/generated/pixi.",
      read("@pixi/core/LICENSE", "eventemitter3/LICENSE", "ismobilejs/LICENSE"),
    ],
    ["luaparse", "/generated/luaparse.", read("luaparse/LICENSE")],
    ["DejaVu Sans, in part", "/font/generated/default-", read("dejavu-fonts-ttf/LICENSE")],
    ["FreeType", "/generated/freetype.", `${FREETYPE_CREDIT}\n\n${read("freetype-wasm/LICENSE")}`],
    ["Vorbis", "/generated/vorbis-", read("ogv/COPYING", "ogv/dist/COPYING-ogg.txt", "ogv/dist/COPYING-vorbis.txt")],
    ["Theora", "/generated/theora-", read("ogv/COPYING", "ogv/dist/COPYING-ogg.txt", "ogv/dist/COPYING-theora.txt")],
    ["minimp3-wasm", "/generated/mp3-", read("minimp3-wasm/LICENSE")],
    ["libopenmpt and chiptune3", "/generated/openmpt", `${openMptLicence()}\n\n${read("chiptune3/LICENSE")}`],
    installed("planck", "LICENSE.txt"),
    ...["@jridgewell/sourcemap-codec", "@noble/hashes", "fflate", "idb", "pako"].map((name) => installed(name)),
  ];
}

const generator: Generator = {
  inputs: ["LICENSE"],
  output: "cli/bundle/generated/notices.ts",
  run() {
    const notices = collect().map(([name, pathPart, text]) => ({ name, pathPart, text: text.replace(/\r/g, "") }));
    writeIfChanged(this.output, `export const notices = ${JSON.stringify(notices, undefined, 2)};\n`);
  },
};

export default generator;
