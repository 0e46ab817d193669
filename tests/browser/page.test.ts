import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import zlib from "node:zlib";
import { decode } from "@jridgewell/sourcemap-codec";
import { buildGame, open, play, serve } from "../support/play.js";
import { scratchFolder } from "../support/scratch.js";

const AWKWARD = `</script><!--<script>"'$&$1 {{game}} é`;
const textOf = (files: Map<string, Uint8Array>, ending: string) =>
  Buffer.from([...files].find(([name]) => name.endsWith(ending))![1]).toString();

test("one file opens from disk, keeps awkward names as text, and still knows its Lua lines", async () => {
  const name = `<!--<script>"'$& é%41#`;
  const files = await buildGame(
    {
      "main.lua": `print([[${AWKWARD}]])\nlove.filesystem.load([[${name}.lua]])()`,
      [`${name}.lua`]: "\n\nlocal t; t.x = 1",
    },
    { singleFile: true, title: AWKWARD },
  );
  expect([...files.keys()]).toEqual(["index.html"]);
  const game = await open(pathToFileURL(path.join(scratchFolder(Object.fromEntries(files)), "index.html")).href);

  expect(await game.waitForEnd()).toBe("error");
  expect(game.lines[0]).toBe(AWKWARD);
  expect(await game.page.title()).toBe(AWKWARD);
  expect(await game.page.locator("body").innerText()).toContain(`${name}.lua:3: attempt to index local 't'`);
});

(process.platform === "linux" ? test : test.skip)("a Lua file whose name is not UTF-8 can be required", async () => {
  const folder = scratchFolder({ "main.lua": 'print(require("caf\\233"))' });
  fs.writeFileSync(Buffer.from(`${folder}/caf\xe9.lua`, "latin1"), 'return "found"');
  await (await play(folder)).waitForLine("found");
});

test("a template keeps its own markup and encoding, and its canvas is used", async () => {
  const template = Buffer.from(
    '<meta charset="latin1"><h1>caf\xe9 {{title}}</h1><canvas id="canvas"></canvas></body>',
    "latin1",
  );
  const files = await buildGame({ "main.lua": 'print("é")' }, { template, title: AWKWARD });
  const folder = scratchFolder(Object.fromEntries(files));
  const game = await open(await serve(files), {
    // A plain host names no encoding.
    prepare: (page) => page.route("**/index.html", (route) => route.fulfill({ path: path.join(folder, "index.html") })),
  });

  await game.waitForLine("é");
  expect(await game.page.locator("h1").textContent()).toBe(`café ${AWKWARD}`);
  expect(await game.page.locator("canvas").count()).toBe(1);
});

test("a script that fails to download offers a retry", async () => {
  const game = await play(
    { "main.lua": 'print("started")' },
    { prepare: (page) => page.route("**/*.js", (route) => route.abort(), { times: 1 }) },
  );
  await game.page.getByRole("button", { name: "Retry" }).click();
  await game.waitForLine("started");
  expect(game.lines).toEqual(["started"]);
});

test("a breakpoint set through the source map stops on its Lua line", async () => {
  const lua = 'print("before")\nprint("after")';
  const files = await buildGame({ "main.lua": 'require("lib.part")', "lib/part.lua": lua }, { sourceMap: true });
  const map = JSON.parse(textOf(files, ".map"));
  const source = map.sources.indexOf("lib/part.lua");
  expect(map.sourcesContent[source]).toBe(lua);
  const [breakpoint] = decode(map.mappings).flatMap((segments, lineNumber) =>
    segments
      .filter(([, from, line]) => from === source && line === 1)
      .map(([columnNumber]) => ({ lineNumber, columnNumber })),
  );
  let paused;
  const game = await open(await serve(files), {
    async prepare(page) {
      const session = await page.context().newCDPSession(page);
      paused = new Promise((resolve) => session.once("Debugger.paused", resolve));
      await session.send("Debugger.enable");
      await session.send("Debugger.setBreakpointByUrl", { urlRegex: "game-", ...breakpoint });
    },
  });

  await paused;
  await game.waitForLine("before");
  expect(game.lines).toEqual(["before"]);
});

test.each([
  ["main.lua", 'function love.draw() love.graphics.print("hello") end', 250],
  ["main.ts", 'import { graphics, run } from "lovec/sdk";\nrun({ draw: () => graphics.print("hello") });', 200],
])("a greeting in %s carries no heavy part", async (main, source, mostKiB) => {
  const files = await buildGame({ [main]: source });
  expect(zlib.gzipSync(textOf(files, ".js")).length).toBeLessThan(mostKiB * 1024);
  expect(textOf(files, ".txt")).toContain("PixiJS");
  expect(textOf(files, ".txt")).not.toMatch(/^(FreeType|planck|luaparse|Vorbis)$/m);
});

test("an error in main.ts before the game starts is shown", async () => {
  const game = await play({ "main.ts": 'await null;\nthrow new Error("too early");\nexport {};' });
  await game.page.getByText("too early").first().waitFor();
  expect(await game.waitForEnd()).toBe("error");
});

test("a mistake in TypeScript has its file and line", async () => {
  const folder = scratchFolder({ "main.ts": 'import "./lib/a";', "lib/a.ts": "\nlet = ;" });
  await expect(buildGame(folder)).rejects.toThrow(/^lib\/a\.ts:2:\d+: error/);
  fs.writeFileSync(path.join(folder, "lib/a.ts"), 'import "./level.lua";');
  await expect(buildGame(folder)).rejects.toThrow('The game has no file "lib/level.lua"');
});
