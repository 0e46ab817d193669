// No desktop LÖVE of these versions is at hand, so the expected values follow from LÖVE's change log.
import { play } from "../support/play.js";

test("a game for LÖVE 0.10 has its colours, names and defaults", async () => {
  const game = await play("fixtures/old-0.10");
  await game.waitForEnd();
  expect(game.errors).toEqual([]);
  expect(game.lines.map((line) => line.replaceAll("\t", " "))).toEqual([
    "0 10 2 Super Toast",
    "0 128 255 255",
    "true",
    "stencilled 0 128 255 255",
    "outside 255 0 0 255",
    "mesh 0 255 0 255",
    "2 3",
    "20 0 0 0 0 255 0 255",
    "refreshed 10 20 30 255",
    "6",
    "shader 0 0 255 255",
    "true false",
    "true false",
    "true",
    "hi true",
    "false true true",
    "10 20 30 255",
  ]);
});

test("a game for LÖVE 0.9 has its drawing calls, and its names for keys and buttons", async () => {
  const game = await play("fixtures/old-0.9");
  await game.waitForLine("ready");
  await game.page.keyboard.down("Space");
  await game.waitForLine(/^\[/);
  await game.page.locator("canvas").hover();
  await game.page.mouse.down({ button: "right" });
  await game.waitForLine(/^r/);
  await game.page.mouse.wheel(0, 100);
  await game.waitForEnd();
  expect(game.errors).toEqual([]);
  expect(game.lines.map((line) => line.replaceAll("\t", " "))).toEqual([
    "9 nil 64 48",
    "true true",
    "additive",
    "100 0 0 255",
    "100 50 0 255",
    "0 0 200 255",
    "1 2 3 255",
    "0 true 3 2",
    "ready",
    "[ ] false true",
    "r true",
    "wd true",
  ]);
});
