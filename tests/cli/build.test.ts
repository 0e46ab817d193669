import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { unzipSync, zipSync } from "fflate";
import { packageRoot, packageVersion } from "../../cli/package.js";
import { lovec } from "../support/command.js";
import { scratchFolder } from "../support/scratch.js";

const HELLO = { "main.lua": 'function love.draw() love.graphics.print("hello") end', "art/a.txt": "a" };

function contents(folder: string) {
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), "latin1")]),
  );
}

test("--version and --help", () => {
  expect(lovec(["--version"]).stdout).toBe(`${packageVersion}\n`);
  expect(lovec(["build", "--help"]).stdout).toContain("--single-file");
});

test.each([
  [["nowhere"], /^nowhere does not exist/],
  [["."], /has no main\.lua or main\.ts\. Found game.main\.lua/],
  [["damaged.love"], /^damaged\.love is damaged/],
  [["game", "--out", "game"], /game's own folder/],
  [["game", "--out", "damaged.love"], /is a file/],
  [["game", "--template", "absent.html"], /absent\.html: no such file/],
  [["game", "--love", "0.8"], /--love takes/],
])("build %j gives one short message", (args, message) => {
  const damaged = zipSync({ "main.lua": Buffer.from("print(1)") }).subarray(0, 60);
  const cwd = scratchFolder({ "game/main.lua": "", "damaged.love": damaged });
  const { status, stderr } = lovec(["build", ...args], { cwd });

  expect(stderr).toMatch(message);
  expect([status, stderr.split("\n").length]).toEqual([1, 2]);
  expect(fs.readdirSync(cwd)).toEqual(["damaged.love", "game"]);
});

test("a syntax error is a warning in a library; in main.lua it fails, and the earlier output stays", () => {
  const cwd = scratchFolder({ ...HELLO, "lib.lua": "return return" });
  const first = lovec(["build"], { cwd });
  expect([first.status, first.stderr]).toEqual([0, expect.stringMatching(/^lib\.lua:1:8: warning:/)]);
  expect(first.stdout).toMatch(/engine and code +\d+ KiB +\d+ KiB gzipped/);
  const earlier = contents(path.join(cwd, "dist"));

  fs.writeFileSync(path.join(cwd, "main.lua"), "local a = 1\r\nlocal é = = 2\r\n");
  const { status, stderr } = lovec(["build"], { cwd });
  expect(status).toBe(1);
  expect(stderr.split("\n").slice(0, 3)).toEqual([
    "main.lua:2:11: error: unexpected symbol near '='",
    "  2 | local é = = 2",
    "    |           ^",
  ]);
  expect(contents(path.join(cwd, "dist"))).toEqual(earlier);
});

test("a game gives the same bytes again, from inside its own output's parent and from a .love file", () => {
  const folder = scratchFolder(HELLO);
  const archive = zipSync(Object.fromEntries(Object.entries(HELLO).map(([name, text]) => [name, Buffer.from(text)])));
  const elsewhere = scratchFolder({ "game.love": archive });
  lovec(["build", "--out", "first", "--emit", "typescript"], { cwd: folder });
  lovec(["build", "--zip"], { cwd: folder });
  lovec(["build", "game.love", "web", "--zip", "-c", "-m", "16777216"], { cwd: elsewhere });

  const { "game.zip": zip, ...site } = contents(path.join(folder, "dist"));
  expect(contents(path.join(elsewhere, "web"))).toEqual({ ...site, "game.zip": zip });
  const zipped = Object.entries(unzipSync(Buffer.from(zip, "latin1")));
  expect(Object.fromEntries(zipped.map(([name, bytes]) => [name, Buffer.from(bytes).toString("latin1")]))).toEqual(
    site,
  );
  expect(Object.keys(site).filter((name) => !/-[0-9a-f]{12}\./.test(name))).toEqual(["index.html"]);
});

test("conf.lua does not run during a build", () => {
  const conf = 'os.execute("echo > ran") io.open("opened", "w"):close() while true do end';
  const cwd = scratchFolder({ ...HELLO, "conf.lua": conf });
  const { status, stderr } = lovec(["build"], { cwd });

  expect([status, stderr]).toEqual([0, expect.stringContaining("conf.lua:1:1: error: A page cannot run commands")]);
  expect(fs.readdirSync(cwd)).toEqual(["art", "conf.lua", "dist", "main.lua"]);
});

describe("plain tsc passes", () => {
  const tsc = (cwd: string, ...args: string[]) => {
    const program = path.join(packageRoot, "node_modules/typescript/bin/tsc");
    const { status, stdout } = spawnSync(process.execPath, [program, ...args], { cwd, encoding: "utf8" });
    return { status, stdout };
  };
  // Both read the package's declarations, which the tests' own build leaves as they were.
  beforeAll(() => tsc(packageRoot, "-p", "tsconfig.build.json"), 300_000);

  test("on what --emit writes", () => {
    const cwd = scratchFolder();
    lovec(["build", path.join(packageRoot, "fixtures/fireflies"), "--emit", "kept"], { cwd });
    expect(fs.readdirSync(path.join(cwd, "kept"))).toContain("fox.lua.ts");
    expect(tsc(path.join(cwd, "kept"))).toEqual({ status: 0, stdout: "" });
  });

  test("on a new project", () => {
    const cwd = scratchFolder();
    lovec(["new", "mine"], { cwd });
    expect(tsc(path.join(cwd, "mine"))).toEqual({ status: 0, stdout: "" });
  });
});

test("new never replaces a game", () => {
  const folder = scratchFolder(HELLO);
  expect(lovec(["new", folder])).toMatchObject({ status: 1, stderr: expect.stringContaining("main.lua exists") });
  expect(fs.readdirSync(folder)).toEqual(["art", "main.lua"]);
});
