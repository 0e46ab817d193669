// Draws and synthesises everything that the example games load: npm run example-assets
import fs from "node:fs";
import path from "node:path";
import { projectRoot } from "../files.js";
import { forest, ground, mountains, sky } from "./scenery.js";
import { chime, lullaby, sweep } from "./sounds.js";
import { font, fox, glow, plants } from "./sprites.js";

const ASSETS: Record<string, Uint8Array> = {
  "fireflies/art/sky.png": sky().toPng(),
  "fireflies/art/mountains.png": mountains().toPng(),
  "fireflies/art/far-forest.png": forest(5, 128, 20, 120, [0x47306f, 0x7d4a84]).toPng(),
  "fireflies/art/near-forest.png": forest(9, 152, 56, 26, [0x251d4c, 0x3c2c62]).toPng(),
  "fireflies/art/ground.png": ground().toPng(),
  "fireflies/art/plants.png": plants().toPng(),
  "fireflies/art/fox.png": fox().toPng(),
  "fireflies/art/glow.png": glow().toPng(),
  "fireflies/art/font.png": font().toPng(),
  "fireflies/sound/music.wav": lullaby(),
  "fireflies/sound/jump.wav": sweep(260, 620, 0.14, 0),
  "fireflies/sound/catch.wav": chime([81, 88]),
  "fireflies/sound/win.wav": chime([72, 76, 79, 84, 88, 91]),
  "topple/knock.wav": sweep(170, 60, 0.12, 0.35),
};

for (const [name, bytes] of Object.entries(ASSETS)) {
  const file = path.join(projectRoot, "fixtures", name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, bytes);
}
