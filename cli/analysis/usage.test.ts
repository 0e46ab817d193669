import { analyze } from "../../compiler/unit.js";
import { analyzeGame } from "./game.js";
import { usageOf } from "./usage.js";

function reachesNewFont(...sources: string[]) {
  const analysis = analyzeGame(new Map(sources.map((source, i) => [`${i}.lua`, analyze(source)])));
  return usageOf(analysis, new Map(), false).mayUse("graphics", "newFont");
}

test.each([
  [["love.graphics.newFont(20)"]],
  [['love.graphics["new" .. kind]()']],
  [["local g = love and love.graphics or {} g[name]()"]],
  [["g[name]()", "g = l.graphics", "l = love"]],
  [['require("love.graphics")[name]()']],
  [["self.g = love.graphics"]],
  [["for name, f in pairs(love.graphics) do end"]],
  [["local module = love[a] module[b]()"]],
  [["use(_G.love)"]],
  [["function love.textinput(typed) loadstring(typed)() end"]],
  [['loadstring("love.graphics.new" .. kind .. "()")()']],
  [['loadstring("love.graphics.newFont()")()']],
])("%j may reach love.graphics.newFont", (sources) => {
  expect(reachesNewFont(...sources)).toBe(true);
});

test.each([
  [["local lg = love.graphics lg.print(1)", "g = love.graphics g.circle()"]],
  [["if love.graphics then love.window[name]() end"]],
  [['love.graphics.print(loadstring("return " .. love.filesystem.read("save"))())']],
  [["old[name] = love[name] love[name] = print"]],
])("%j cannot", (sources) => {
  expect(reachesNewFont(...sources)).toBe(false);
});

test("conf.lua's settings are read without running it", () => {
  const conf =
    'local NAME = "Caf\xc3\xa9" love.conf = function(c) local w = c.window w.title = NAME c.version = "0.10.2" end';
  expect(analyzeGame(new Map([["conf.lua", analyze(conf)]])).conf).toEqual({ title: "Café", version: "0.10.2" });
});

test.each([
  ['if love._version_major > 0 then t.version = "11.3" else t.version = "0.10.2" end', "11.3"],
  ['if love._version_minor == 10 then t.version = "0.10.0" else t.version = "0.9.2" end', "0.10.0"],
  ['t.version = love._version if not t.version then t.version = "0.9.2" end', undefined],
])("a game that chooses its version gets the newest: %s", (body, version) => {
  const conf = analyze(`function love.conf(t) ${body} end`);
  expect(analyzeGame(new Map([["conf.lua", conf]])).conf.version).toBe(version);
});
