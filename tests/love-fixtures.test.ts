import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { EXPECTED_PICTURE, EXPECTED_TEXT, listFixtures, splitOutput, stageFixture } from "./support/fixtures.js";
import { decodePng, writePng, wrongShare } from "./support/pictures.js";
import { play } from "./support/play.js";

const ALLOWED_SHARE = 0.005;

test.each(listFixtures("love"))("%s does what desktop LÖVE did", async (name, folder) => {
  const pictureFile = path.join(folder, EXPECTED_PICTURE);
  const withPicture = fs.existsSync(pictureFile);
  const game = await play(stageFixture(folder, withPicture));
  const ending = await game.waitForEnd();
  const { text, picture } = splitOutput(game.lines.map((line) => `${line}\n`).join(""));

  expect(game.errors).toEqual([]);
  expect(text).toBe(fs.readFileSync(path.join(folder, EXPECTED_TEXT), "utf8"));
  expect(ending).toBe("quit");
  if (!withPicture) return;
  if (!picture) throw new Error("No frame followed love.event.quit().");
  const share = wrongShare(decodePng(fs.readFileSync(pictureFile)), picture);
  if (share > ALLOWED_SHARE) {
    const kept = path.join(os.tmpdir(), "lovec-pictures", `${name}.png`);
    writePng(kept, picture);
    throw new Error(`${(share * 100).toFixed(1)}% of the drawn pixels are wrong. Compare ${kept} with ${pictureFile}`);
  }
});
