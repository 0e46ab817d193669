import { decode } from "@jridgewell/sourcemap-codec";
import { compile, NO_FEATURES, surveySources } from "./index.js";

const featuresOf = (...sources: string[]) => surveySources(sources);
const codeOf = (source: string) => compile(source, { features: NO_FEATURES }).code as string;

describe("compile", () => {
  test("maps output back to the Lua line", () => {
    const { code, sourceMap } = compile("local a = 1\n\nlocal speed = a + 2\n", { file: "game.lua" });
    const line = code!.split("\n").findIndex((text) => text.includes("const speed"));
    expect(sourceMap!.sources).toEqual(["game.lua"]);
    expect(decode(sourceMap!.mappings)[line][0].slice(2)).toEqual([2, 0]);
  });

  test("returns a syntax error as data, with its column in characters", () => {
    expect(compile('x = 1\r\ny = "é" = 2', { file: "bad.lua" })).toEqual({
      diagnostics: [
        { file: "bad.lua", line: 2, column: 9, message: "unexpected symbol near '='", lineText: 'y = "é" = 2' },
      ],
    });
  });

  test.each([
    ["UTF-16", Buffer.from("\ufeffx = 1", "utf16le")],
    ["UTF-16", Buffer.from("x = 1", "utf16le")],
    ["bytecode", Buffer.from("\x1bLJ\x02", "latin1")],
    ["limit of 64 MiB", Buffer.alloc(64 * 2 ** 20 + 1, " ")],
    ["too many syntax levels", Buffer.from(`x = ${"{".repeat(100_000)}`)],
  ])("names the cause: %s", (cause, bytes) => {
    expect(compile(bytes).diagnostics[0].message).toContain(cause);
  });

  test("writes no generator for a program that cannot yield", () => {
    expect(codeOf("local function f(g) return g() end f(print)")).not.toContain("function*");
    expect(codeOf("local function f(g) return g() end f(coroutine.yield)")).toContain("function*");
  });

  test("nested functions do not double the code at each level", () => {
    const nested = (depth: number) => codeOf(`${"coroutine.wrap(function() ".repeat(depth)}${"end) ".repeat(depth)}`);
    const generators = (depth: number) => nested(depth).split("function*").length;
    expect(generators(16)).toBeLessThan(generators(8) * 5);
  });

  test("drops the guard where both operands must be numbers", () => {
    expect(codeOf("local function half(n) return n / 2 end for i = 1, 3 do print(half(i)) end")).not.toContain(
      "$divide",
    );
    expect(codeOf("local function half(n) return n / 2 end print(half(...))")).toContain("$divide");
  });
});

describe("surveySources", () => {
  test("finds nothing in a plain game", () => {
    expect(featuresOf("function love.load() x = 1 end")).toMatchObject({
      coroutines: false,
      environments: false,
      guardedStores: false,
      runTimeCode: false,
      loopingNames: [],
    });
  });

  test.each([
    ["coroutines", "local co = _G['coroutine']"],
    ["environments", "module(...)"],
    ["callStack", "setfenv(2, {})"],
    ["guardedStores", "mt['__' .. 'newindex'] = print"],
    ["runTimeCode", "love.filesystem.write('save.lua', '')"],
    ["yieldingMetamethods", "local wait = coroutine.yield function mt.__index() return wait() end"],
  ])("finds %s", (feature, source) => {
    expect(featuresOf(source)).toMatchObject({ [feature]: true });
  });

  test("follows frame loops and tail calls across files", () => {
    const features = featuresOf(
      "function frame() love.graphics.present() end function ping() return pong() end",
      "function spin() while true do frame() end end function love.run() spin() end function pong() return ping() end",
    );
    expect(features.loopingNames).toEqual(["run", "spin"]);
    expect(features.tailCycleNames).toEqual(["ping", "pong"]);
  });
});
