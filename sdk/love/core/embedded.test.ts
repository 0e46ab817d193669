import fs from "node:fs";
import { prepareFreeType } from "../../../scripts/fonts/freetype-module.js";
import freeType from "../font/generated/freetype.js";
import vorbis from "../sound/generated/vorbis-wasm.js";
import { unpackEmbedded } from "./embedded.js";

test("FreeType and libvorbis unpack to the bytes that were packed", () => {
  const freeTypeBytes = prepareFreeType(fs.readFileSync("node_modules/freetype-wasm/dist/freetype.wasm"));
  const vorbisBytes = fs.readFileSync("node_modules/ogv/dist/ogv-decoder-audio-vorbis-wasm.wasm");

  expect(Buffer.compare(unpackEmbedded(freeType), freeTypeBytes)).toBe(0);
  expect(Buffer.compare(unpackEmbedded(vorbis), vorbisBytes)).toBe(0);
});
