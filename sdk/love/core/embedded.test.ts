import fs from "node:fs";
import { prepareFreeType } from "../../../scripts/fonts/freetype-module.js";
import freeType from "../font/generated/freetype.js";
import vorbis from "../sound/generated/vorbis-wasm.js";
import { unpackEmbedded } from "./embedded.js";

test.each(
  [
    ["FreeType", freeType, prepareFreeType(fs.readFileSync("node_modules/freetype-wasm/dist/freetype.wasm"))],
    ["libvorbis", vorbis, fs.readFileSync("node_modules/ogv/dist/ogv-decoder-audio-vorbis-wasm.wasm")],
  ].map(([name, packed, original]) => ({ name, packed, original })),
)("$name unpacks to the bytes that were packed", ({ packed, original }) => {
  expect(Buffer.compare(unpackEmbedded(packed), original)).toBe(0);
});
