// The files are written here, since a checkout on Windows or macOS cannot hold names that differ only by case.
import { play } from "../support/play.js";

test("a name in the wrong case finds its file, and files that differ only by case stay apart", async () => {
  const game = await play({
    "Lib/Player.lua": `return "player"`,
    "Lib/Enemies/Init.LUA": `return "enemies"`,
    "Levels/Château [1].lua": `return "castle"`,
    "Worker.lua": `local channel = ... channel:push(require("LIB.player"))`,
    "twin.lua": `return "lower"`,
    "Twin.lua": `return "upper"`,
    "note.txt": "lower",
    "NOTE.txt": "upper",
    "main.lua": `
      local fs = love.filesystem
      print(require("lib.player"), require("lib.enemies"))
      print(fs.load("levels/CHÂTEAU [1].lua")(), dofile("levels\\\\château [1].lua"), loadfile("LIB/PLAYER.lua")())
      print(io.open("lib/player.lua"):read("*a"), fs.getInfo("LIB").type, unpack(fs.getDirectoryItems("lib")))
      local channel = love.thread.newChannel()
      love.thread.newThread("worker.lua"):start(channel)
      print(channel:demand())
      print(require("twin"), require("Twin"), (pcall(require, "TWIN")))
      print(fs.read("note.txt"), fs.read("NOTE.txt"), fs.read("Note.txt"))
      love.event.quit()`,
  });
  await game.waitForEnd();

  expect(game.errors).toEqual([]);
  expect(game.lines).toEqual([
    "player\tenemies",
    "castle\tcastle\tplayer",
    'return "player"\tdirectory\tEnemies\tPlayer.lua',
    "player",
    "lower\tupper\tfalse",
    "lower\tupper\tnil\tCould not open file Note.txt. Does not exist.",
  ]);
});
