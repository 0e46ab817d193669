import { lovec } from "../../tests/support/command.js";
import { scratchFolder, type GameFiles } from "../../tests/support/scratch.js";
import { compileGame } from "../build/compile.js";
import { readProject } from "../project/project.js";
import { findProblems } from "./index.js";

function check(main: string, others: GameFiles = {}) {
  const game = compileGame(readProject(scratchFolder({ "main.lua": main, "art/Hero.png": "", ...others })));
  return findProblems(game).map(({ file, line, severity, code }) => `${file}:${line} ${severity} ${code}`);
}

test.each([
  ['os.execute("ls")', "command"],
  ['local ffi = require("ffi") ffi.load("steam_api")', "native"],
  ['require("luasteam")', "native"],
  ['local socket = require("socket") socket.tcp()', "socket"],
  ['require("socket.http").request("http://example.test")', "socket"],
  ["function love.draw() love.graphics.drawq() end", "unknown-function"],
  ["lg = love.graphics function love.draw() lg.rectangel() end", "unknown-function"],
  ["love.grahpics.print(1)", "unknown-function"],
  ['local function load() love.graphics.newImage("art/foe.png") end load()', "missing-file"],
  ['require("absent")', "missing-file"],
  ['love.graphics.newShader("absent.glsl")', "missing-file"],
  ['love.graphics.newImage("art/hero.png")', "letter-case"],
  ['require("Main")', "letter-case"],
])("%s is an error", (source, code) => {
  expect(check(`\n${source}`, { "bin/luasteam.dll": "" })).toEqual([`main.lua:2 error ${code}`]);
});

test.each([
  'love.graphics.newImage("./art/Hero.png") love.filesystem.read("save.txt")',
  'if love.system.getOS() ~= "Web" then os.execute("ls") end',
  'if love.system.getOS() == "Web" then return end io.popen("ls")',
  'pcall(require, "steam") pcall(function() require("steam") end)',
  "if love.graphics.newTextBatch then love.graphics.newTextBatch() end",
  "function love.graphics.outline() end love.graphics.outline()",
  'love.graphics.captureScreenshot("shot.png") love.graphics.newImage("shot.png")',
  'package.preload.extra = print require("extra") require("utf8") require("socket").gettime()',
  'local os = { execute = print } os.execute("ls")',
])("%s is healthy", (source) => {
  expect(check(source, { "unused.lua": 'os.execute("ls")' })).toEqual([]);
});

test("code that may not run gets a warning", () => {
  const library =
    'local M = {}\nfunction M.open() os.execute("ls") end\nio.popen("ls")\nfunction M.unused() io.popen("ls") end\nreturn M';
  expect(check('require("lib").open()', { "lib.lua": library })).toEqual([
    "lib.lua:2 warning command",
    "lib.lua:3 error command",
  ]);
});

test("a file in the wrong case is found in a call of the game's own", () => {
  expect(check('assets:load("art/hero.png")')).toEqual(["main.lua:1 warning letter-case"]);
});

test("a shader's error has the line in its own file or string", () => {
  const shader = "vec4 effect(vec4 c, Image t, vec2 p, vec2 s) {\n  return missing;\n}";
  const main = `love.graphics.newShader("a.glsl")\nlocal code = [[\n${shader}\n]]\nlove.graphics.newShader(code)`;
  expect(check(main, { "a.glsl": shader })).toEqual(["a.glsl:2 error shader", "main.lua:4 error shader"]);
});

test("the command is quiet on a healthy game, and gives JSON and exit code 1 on errors", () => {
  expect(lovec(["check", "fixtures/fireflies"])).toEqual({ status: 0, stdout: "", stderr: "" });
  const { status, stdout } = lovec(["check", "--json", scratchFolder({ "main.lua": "love.graphics.circel()" })]);
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    [{ severity: "error", file: "main.lua", line: 1, column: 1, remedy: "Did you mean love.graphics.circle?" }],
  ]);
});

describe("a game that declares no version", () => {
  const colors = "local g = love.graphics g.setColor(200, 0, 0) g.setColor(0, 90, 0) g.setBackgroundColor(8, 8, 8)";
  const advice = (main: string, love?: string) =>
    findProblems(compileGame(readProject(scratchFolder({ "main.lua": main, "a.ogg": "" })), { love }))
      .filter(({ code }) => code === "old-api")
      .map(({ message }) => /--love \d+\.\d+/.exec(message)?.[0]);

  test.each([
    ['love.audio.newSource("a.ogg")', "0.10"],
    [colors, "0.10"],
    [`${colors} love.mouse.isDown("l")`, "0.9"],
    ['love.graphics.newScreenshot() love.graphics.setBlendMode("additive") love.window.getWidth()', "0.9"],
  ])("is told the flag once for %s", (source, version) => {
    expect(advice(source)).toEqual([`--love ${version}`]);
    expect(advice(source, "11")).toEqual([]);
  });

  test.each([
    'love.audio.newSource("a.ogg", "static") love.graphics.setColor(255, 255, 255) love.graphics.setColor(90, 0, 0)',
    `${colors} g.setColor(0.5, 0.5, 0.5)`,
    'function love.audio.newSource() end love.audio.newSource("a.ogg")',
    "if love.graphics.newScreenshot then love.graphics.newScreenshot() end",
  ])("is not told so for %s", (source) => {
    expect(advice(source)).toEqual([]);
  });
});
