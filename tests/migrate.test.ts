import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import ts from "typescript";
import { libraryFile } from "../cli/package.js";
import { lovec } from "./support/command.js";
import { EXPECTED_TEXT, listFixtures } from "./support/fixtures.js";
import { scratchFolder } from "./support/scratch.js";

const FIXTURES = new Map(listFixtures("lua"));

function migrate(game: string, ...flags: string[]) {
  const out = path.join(scratchFolder(), "out");
  const result = lovec(["migrate", game, "--out", out, ...flags]);
  return { ...result, out, read: (file: string) => fs.readFileSync(path.join(out, file), "utf8") };
}

/** Runs a migrated project of plain Lua under Node, with the files that stayed Lua beside it. */
function play(project: string): string {
  const modules = (fs.readdirSync(project, { recursive: true }) as string[]).filter((file) => file.endsWith(".ts"));
  const library = (file: string) => JSON.stringify(libraryFile(file));
  const chunks = modules.map((file) => `"${file.replace(/ts$/, "lua")}": migratedChunk(() => require("./${file}"))`);
  const contents = `
    import fs from "node:fs";
    import { createState } from ${library("sdk/lua/open.js")};
    import { loadFile } from ${library("sdk/lua/library/load.js")};
    import { migratedChunk } from ${library("sdk/lua/native/globals.js")};
    import { makeCompiler } from ${library("sdk/lua/run-time-compiler.js")};
    import { OPEN_FEATURES } from ${library("compiler/analyze/features.js")};
    import { nodeSystem, write } from ${library("cli/run/system.js")};
    const chunks = { ${chunks.join()} };
    const readCode = (file) => chunks[file.replace("./", "")] ?? (fs.existsSync(file) ? fs.readFileSync(file, "latin1") : undefined);
    loadFile(createState({ ...nodeSystem, write, readCode, compile: makeCompiler(OPEN_FEATURES) }), "main.lua")();`;
  const outfile = path.join(scratchFolder(), "program.mjs");
  const alias = { "lovec/lua": libraryFile("sdk/lua/index.js") };
  buildSync({
    stdin: { contents, resolveDir: project },
    bundle: true,
    format: "esm",
    platform: "node",
    alias,
    outfile,
  });
  const { stdout, stderr } = spawnSync(process.execPath, [outfile], { cwd: project, encoding: "latin1" });
  return stdout + stderr;
}

function expected(folder: string): string {
  return fs.readFileSync(path.join(folder, EXPECTED_TEXT), "latin1");
}

test.each([...FIXTURES].filter(([name]) => !/^(game|class)-/.test(name)))(
  "%s prints the same, or stays as it was",
  (_name, folder) => {
    const { stdout, stderr, out, read } = migrate(folder);

    expect(stderr).toBe("");
    expect(stdout).not.toContain("type errors");
    if (fs.existsSync(path.join(out, "main.ts"))) return expect(play(out)).toBe(expected(folder));
    expect(fs.readFileSync(path.join(out, "main.lua"))).toEqual(fs.readFileSync(path.join(folder, "main.lua")));
    expect(read("MIGRATION.md")).toMatch(/`main.lua`\n\nStays Lua: its? /);
  },
);

describe("a program of games' idioms", () => {
  const folder = FIXTURES.get("game-idioms")!;

  test("becomes classes and modules that print the same", () => {
    const { stdout, out, read } = migrate(folder);

    expect(stdout).toContain("0 stay Lua");
    expect(stdout).toMatch(/Own code: (\d+) of \1 comments/);
    expect(stdout).not.toContain("type errors");
    expect(play(out)).toBe(expected(folder));
    expect(read("player.ts")).toMatch(/constructor\(\s*public x: number,\s*public y: number/);
    expect(read("player.ts")).not.toContain("lovec/lua");
    expect(read("shapes.ts")).toContain("class Circle extends Shape");
    expect(read("main.ts")).not.toContain("@ts-nocheck");
  });

  test.each([["lib/", "player.lua"], ["main.lua"]])("prints the same with %s kept as Lua", (...globs) => {
    const { out, read } = migrate(folder, ...globs.flatMap((glob) => ["--keep", glob]));

    expect(read("MIGRATION.md")).toContain("Stays Lua: --keep names it.");
    expect(play(out)).toBe(expected(folder));
  });
});

/** Checks that all of a fixture is migrated and prints the same, and gives its files. */
function migrateWhole(name: string) {
  const { stdout, out, read } = migrate(FIXTURES.get(name)!);
  expect(stdout).toContain(" 0 stay Lua");
  expect(stdout).not.toContain("type errors");
  expect(play(out)).toBe(expected(FIXTURES.get(name)!));
  return read;
}

test("factories become constructors, and other numbers than positions become keys", () => {
  const code = migrateWhole("class-idioms")("main.ts");

  for (const piece of ['new Account("Ada")', "new Timer()", "super(name);", "[boolean, number?]", "board.cells[x] ="])
    expect(code).toContain(piece);
});

test("coroutines become generators, pcall becomes try, and objects as keys make a Map", () => {
  const read = migrateWhole("game-patterns");

  expect(read("script.ts")).toContain("yield* wait(1)");
  expect(read("actors.ts")).toContain("class Hero extends Body");
  for (const piece of ["try {", "new Map<", "target: Target"]) expect(read("main.ts")).toContain(piece);
});

test("a file with a BOM, CRLF and Latin-1 keeps its comment, and finds a module whose name is not ASCII", () => {
  const game = scratchFolder({ "é.lua": "return function() return 1, 2 end" });
  const source = '\xef\xbb\xbf-- caf\xe9\r\nlocal pair = require("\xc3\xa9")\r\nprint(pair())\r\n';
  fs.writeFileSync(path.join(game, "main.lua"), source, "latin1");

  const { out, read } = migrate(game);

  expect(read("main.ts")).toContain('// café\nimport pair from "./é.js";');
  expect(play(out)).toBe("1\t2\n");
});

test("a method that the game adds to strings is found", () => {
  const main = `
    function string:shout() return self:upper() .. "!" end
    local function greet(name) if name then print(name:shout()) end end
    greet("ada") greet()`;

  expect(play(migrate(scratchFolder({ "main.lua": main })).out)).toBe("ADA!\n");
});

test("tsc is not given a tileset, and a module runs for each spelling of its name", () => {
  const main = 'local a, b = require("a.b"), require("a/b") print(a == b, a == require("a.b"))';
  const { out, read } = migrate(scratchFolder({ "main.lua": main, "a/b.lua": "return {}", "tiles.tsx": "<?xml?>" }));

  const { fileNames } = ts.parseJsonConfigFileContent(JSON.parse(read("tsconfig.json")), ts.sys, out);
  expect(fileNames.map((file) => path.relative(out, file)).sort()).toEqual(["a/b.ts", "main.ts"]);
  expect(play(out)).toBe("false\ttrue\n");
});

test("tsc takes a project in which every file stayed Lua", () => {
  const { out, read } = migrate(scratchFolder({ "main.lua": "print(1)" }), "--keep", "*.lua");

  expect(ts.parseJsonConfigFileContent(JSON.parse(read("tsconfig.json")), ts.sys, out).errors).toEqual([]);
});

test("bad input is refused before anything is written", () => {
  const game = scratchFolder();
  const full = scratchFolder();
  fs.writeFileSync(path.join(game, "main.lua"), "print(1)");
  fs.writeFileSync(path.join(full, "notes.txt"), "mine");

  expect(lovec(["migrate", game, "--out", path.join(game, "ts")]).stderr).toContain("is inside the game");
  expect(lovec(["migrate", game, "--out", full]).stderr).toContain("is not an empty folder");
  expect(migrate(game, "--keep", "nothing/*").stderr).toContain("matches no Lua file");
  expect([fs.readdirSync(game), fs.readdirSync(full)]).toEqual([["main.lua"], ["notes.txt"]]);
});
