import { play } from "../support/play.js";

test.each([
  ["no handler", "", /^main\.lua:2: broken\n\nstack traceback:\n.*main\.lua:2/s],
  [
    "a handler that wraps LÖVE's",
    "local old = love.errhand love.errhand = function(m) old('[' .. m .. ']') end",
    /^\[main/,
  ],
  [
    "a handler that fails",
    "function love.errorhandler() error('again') end",
    /broken.*failed too: main\.lua:1: again/s,
  ],
])("the error screen shows with %s", async (_case, setup, shown) => {
  const game = await play({ "main.lua": `${setup}\nfunction love.update() error("broken") end` });
  expect(await game.waitForEnd()).toBe("error");
  expect(game.errors).toEqual([expect.stringMatching(shown)]);
});
