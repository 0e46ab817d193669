import path from "node:path";
import { lovec } from "../support/command.js";
import { play } from "../support/play.js";
import { scratchFolder } from "../support/scratch.js";

const GAME = {
  "conf.lua": "function love.conf(t) t.window.width = 320 end",
  "levels/one.lua": "return { size = 2 }",
  "late.lua": "return { width = love.graphics.getWidth() }",
  "worker.lua": `require("love.timer") while true do love.thread.getChannel("out"):push(7) love.timer.sleep(1) end`,
  "main.lua": `
    love.thread.newThread("worker.lua"):start()
    print(love.thread.getChannel("out"):demand())
    local getDelta = love.timer.getDelta
    love.timer.getDelta = function() return type(getDelta()) end
    print(require("late").width, love.timer.getDelta(), love.filesystem.getDirectoryItems("levels")[1])
    love.filesystem.load("levels/one.lua")().size = 3
    print(love.filesystem.load("levels/one.lua")().size)
    love.graphics.setColor({ 1, 0, 0.5 })
    print(love.graphics.getColor())
    print(love.graphics.newCanvas(8, 4):getDimensions())
    local modules = { love.physics }
    for _, kind in ipairs({ "Circle" }) do print(modules[1]["new" .. kind .. "Shape"](6):getType()) end
    function love.run()
      local frames = 0
      while frames < 3 do
        frames = frames + 1
        love.graphics.present()
      end
      print(frames)
    end`,
};

test("a migrated game keeps its settings, patches, loaded files, thread and frame loop", async () => {
  const out = path.join(scratchFolder(), "out");
  expect(lovec(["migrate", scratchFolder(GAME), "--out", out]).stdout).toContain("4 of 5 files migrated");

  const game = await play(out);

  expect(await game.waitForEnd()).toBe("quit");
  expect(game.errors).toEqual([]);
  expect(game.lines).toEqual(["7", "320\tnumber\tone.lua", "2", "1\t0\t0.5\t1", "8\t4", "circle", "3"]);
});
