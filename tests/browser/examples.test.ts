import { countColors, pixelAt } from "../support/pictures.js";
import { play } from "../support/play.js";
import { listenForSound, waitForSound } from "../support/sound.js";

test("Fireflies: the fox runs to a firefly and catches it, to music", async () => {
  const game = await play("fixtures/fireflies", { prepare: listenForSound });
  await game.waitForStart();
  await game.page.keyboard.down("ArrowRight");
  await game.waitForLine("Caught 1 of 13");
  await game.page.keyboard.up("ArrowRight");
  await waitForSound(game.page);

  expect(countColors(await game.screenshot())).toBeGreaterThan(200);
  expect(game.errors).toEqual([]);
});

test("Topple: a block lands with a knock under a shaded sky, and the record outlasts a reload", async () => {
  const game = await play("fixtures/topple", { prepare: listenForSound });
  await game.waitForLine("Best so far: 0");
  await game.page.keyboard.press("Space");
  await game.waitForLine("New best: 1");
  await waitForSound(game.page);
  const picture = await game.screenshot();
  const [[highRed, , highBlue], [lowRed, , lowBlue]] = [0.2, 0.78].map((share) =>
    pixelAt(picture, 5, Math.round(picture.height * share)),
  );
  expect([highBlue > highRed, lowRed > lowBlue]).toEqual([true, true]);

  await game.page.reload();
  await game.waitForLine("Best so far: 1");
  expect(game.errors).toEqual([]);
});
