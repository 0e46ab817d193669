import fs from "node:fs";
import { prepareFreeType } from "../../../../scripts/fonts/freetype-module.js";
import { fromBase64 } from "../../core/embedded.js";
import packedModule from "../generated/freetype.js";
import { unpackLzma } from "./lzma.js";

test("FreeType unpacks to the bytes that were packed", () => {
  const original = prepareFreeType(fs.readFileSync("node_modules/freetype-wasm/dist/freetype.wasm"));
  expect(Buffer.compare(unpackLzma(fromBase64(packedModule)), original)).toBe(0);
});
