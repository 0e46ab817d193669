import { compileLuaProgram } from "./lua-program.js";

const LOOP = "return function(items) for _, item in ipairs(items) do item:update() end end";
const TIMER = `local Timer = {}
function Timer:script(body)
  local resume = coroutine.wrap(body)
  resume(function(delay) self:after(delay, resume) coroutine.yield() end)
end
return Timer`;

function filesWithTwins(sources) {
  const files = new Map(Object.entries(sources).map(([file, text]) => [file, Buffer.from(text)]));
  const compiled = [...compileLuaProgram(files).compiled.values()];
  return compiled.filter(({ code }) => code.includes("function*")).map(({ file }) => file);
}

test("a coroutine helper that nothing names gives no other file twins", () => {
  const game = (main) => filesWithTwins({ "main.lua": main, "timer.lua": TIMER, "loop.lua": LOOP });
  expect(game("require('timer'):after(1, print)")).toEqual(["timer.lua"]);
  expect(game("require('timer'):script(print)")).toContain("loop.lua");
  expect(game("local name = 'script' require('timer')[name]()")).toContain("loop.lua");
  expect(game("function unnamed() return coroutine.wrap(function() end) end")).toContain("loop.lua");
});

test("only files that a thread can load get twins for it", () => {
  const game = (start, worker) =>
    filesWithTwins({ "main.lua": start, "lib/worker.lua": worker, "lib/used/init.lua": LOOP, "spare.lua": LOOP });
  const start = "love.thread.newThread(path .. '/Worker.lua'):start()";
  expect(game(start, "require('lib.used')({})")).toEqual(["lib/worker.lua", "lib/used/init.lua"]);
  for (const worker of ["require(...)", "pcall(require, 'spare')", "local get = require", "loadstring(...)()"]) {
    expect(game(start, worker)).toContain("spare.lua");
  }
  expect(game("love.thread.newThread(name):start()", "")).toContain("spare.lua");
  expect(game("love.thread.newThread('require(...)\\n'):start()", "")).toContain("spare.lua");
});
