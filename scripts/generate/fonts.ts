// Embeds FreeType and the default font: DejaVu Sans, cut to the characters of LÖVE's Vera Sans, from which it descends.
import fs from "node:fs";
import type { Face } from "../../sdk/love/font/freetype/face.js";
import { writeEmbedded } from "../embed.js";
import { writeIfChanged } from "../files.js";
import { bake } from "../fonts/bake.js";
import { prepareFreeType } from "../fonts/freetype-module.js";
import { subsetFont } from "../fonts/subset.js";
import type { Generator } from "../generator.js";

const FOLDER = "sdk/love/font/generated";
const LIGHT_HINTING = 0x10000;

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

const ASCII = range(0x20, 0x7e);
const OTHERS = "ĆćČčđĞğİıŁłŒœŞşŠšŸŽžƒˆˇ˘˙˚˛˜˝Ωπ–—‘’‚“”„†‡•…‰‹›€™∂∆∏∑−∕∙√∞∫≈≠≤≥◊ﬁﬂ";
const CHARACTERS = [...ASCII, ...range(0xa0, 0xff), ...[...OTHERS].map((character) => character.charCodeAt(0))];

const generator: Generator = {
  inputs: ["scripts/embed.ts", "scripts/fonts", "sdk/love/font/freetype", "sdk/love/font/baked-font.ts"],
  output: `${FOLDER}/default-glyphs.ts`,
  async run() {
    const module = prepareFreeType(fs.readFileSync("node_modules/freetype-wasm/dist/freetype.wasm"));
    writeEmbedded(`${FOLDER}/freetype.ts`, module);
    // It imports the file that was just written.
    const { openFace } = await import("../../sdk/love/font/freetype/face.js");
    const whole = fs.readFileSync("node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
    const wholeFace = openFace(whole) as Face;
    const subset = subsetFont(whole, new Map(CHARACTERS.map((code) => [code, wholeFace.glyphIndex(code)])));
    writeEmbedded(`${FOLDER}/default-outlines.ts`, subset);
    const face = openFace(subset) as Face;
    const baked = {
      plain: bake(face, 12, CHARACTERS),
      dense: bake(face, 24, ASCII),
      tiny: bake(face, 9, ASCII, LIGHT_HINTING),
    };
    const lines = Object.entries(baked).map(
      ([name, font]) => `export const ${name}: BakedFont = ${JSON.stringify(font)};\n`,
    );
    writeIfChanged(this.output, `import type { BakedFont } from "../baked-font.js";\n${lines.join("")}`);
  },
};

export default generator;
