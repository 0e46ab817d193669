import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { zipSync, type Zippable } from "fflate";
import { scratchFolder } from "../../tests/support/scratch.js";
import { UserError } from "../user-error.js";
import { readArchive } from "./archive.js";
import { readProject } from "./project.js";

const names = (location: string, options = {}) => [...readProject(location, options).files.keys()];
const zipOf = (entries: Zippable) => Buffer.from(zipSync(entries));
const loveFile = (bytes: Uint8Array) => path.join(scratchFolder({ "my game.love": bytes }), "my game.love");
const MAIN = Buffer.from("print('hello')\n".repeat(20));

describe("a folder", () => {
  test("leaves out dot files, node_modules, earlier outputs and what the ignore file lists", () => {
    const game = scratchFolder({
      "main.lua": "",
      ".lovecignore": Buffer.from("\ufeff*.psd\r\n!keep.psd\r\n/notes/\r\n", "utf16le"),
      ".env": "",
      ".git/config": "",
      "lib/node_modules/x.js": "",
      "art/a.psd": "",
      "art/keep.psd": "",
      "notes/a.txt": "",
      "old/index.html": '<!-- "lovec wrote": [] -->',
      "out/CNAME": "",
      "manual/index.html": "",
    });
    fs.mkdirSync(path.join(game, "empty"));
    expect(names(game, { skip: [path.join(game, "out")] })).toEqual([
      "art/keep.psd",
      "empty/",
      "lib/",
      "main.lua",
      "manual/index.html",
    ]);
  });

  test("follows links that stay inside, and names the others", () => {
    const outside = scratchFolder({ "secret.txt": "" });
    const game = scratchFolder({ "main.lua": "", ".env": "", "art/a.png": "" });
    const links = { alias: "art", away: outside, broken: "nothing", "art/loop": "..", settings: ".env" };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(game, name));
    const { files, problems } = readProject(game);

    expect([...files.keys()]).toEqual(["alias/a.png", "art/a.png", "main.lua"]);
    expect(problems.map(({ file }) => file)).toEqual(["alias/loop", "art/loop", "away", "broken", "settings"]);
    expect(names(game, { followLinks: true })).toContain("away/secret.txt");
  });

  (process.platform === "linux" ? test : test.skip)("reads a file whose name is not UTF-8", () => {
    const game = scratchFolder({ "main.lua": "" });
    fs.writeFileSync(Buffer.from(`${game}/caf\xe9.txt`, "latin1"), "x");
    expect(names(game)).toEqual(["caf\udce9.txt", "main.lua"]);
  });

  test.each([
    [{ "src/game/main.lua": "" }, /Found .*src.game.main\.lua: pass the folder/],
    [{ "Main.lua": "" }, /It has Main\.lua: rename/],
    [{ "release/a.love": "" }, /Found .*a\.love: pass that/],
    [{ "main.lua": "", ".lovecignore": "*.lua" }, /\.lovecignore lists it/],
  ])("without main.lua says where to look: %j", (files, message) => {
    expect(() => readProject(scratchFolder(files))).toThrow(message);
  });

  test("starts from main.lua when it also has main.ts", () => {
    expect(readProject(scratchFolder({ "main.lua": "", "main.ts": "" })).main).toBe("main.lua");
  });
});

describe("a .love file", () => {
  test("opens behind a program, with Windows separators and macOS litter", () => {
    const zip = zipOf({ "./main.lua": MAIN, "art\\a.png": MAIN, "__MACOSX/a": MAIN, ".DS_Store": MAIN, empty: {} });
    const project = readProject(loveFile(Buffer.concat([Buffer.from("MZ a program"), zip])));

    expect([...project.files.keys()]).toEqual(["art/a.png", "empty/", "main.lua"]);
    expect(MAIN.equals(project.files.get("main.lua")!)).toBe(true);
    expect(project.name).toBe("my game");
  });

  test.each(["../x", "a/../../x", "..\\x", "/etc/x", "C:/x"])("is refused for the entry %s", (name) => {
    expect(() => readProject(loveFile(zipOf({ "main.lua": MAIN, [name]: MAIN })))).toThrow(/leads out of/);
  });

  test.each([
    [2 ** 31, /limit of 1 GiB/],
    [10, /does not inflate to its stated size/],
  ])("is refused when a file claims %i bytes", (size, message) => {
    const zip = zipOf({ "main.lua": MAIN });
    zip.writeUInt32LE(size, zip.indexOf("PK\x01\x02") + 24);
    expect(() => readProject(loveFile(zip))).toThrow(message);
  });

  test("made from the folder itself says so", () => {
    expect(() => readProject(loveFile(zipOf({ "game/main.lua": MAIN })))).toThrow(/game\/main\.lua in it: zip what/);
  });

  test("with any damage gives its true bytes or a message", () => {
    const whole = zipOf({ "main.lua": MAIN, "copy.lua": [MAIN, { level: 0 }] });
    const damage = fc.property(fc.nat(whole.length - 1), fc.nat(255), fc.boolean(), (at, byte, isCut) => {
      const zip = Buffer.from(isCut ? whole.subarray(0, at) : whole);
      zip[at] = byte;
      try {
        return [...readArchive(zip, "a.love", [])].every(([name, bytes]) => name.endsWith("/") || MAIN.equals(bytes));
      } catch (error) {
        return error instanceof UserError;
      }
    });
    fc.assert(damage, { seed: 1, numRuns: 1500 });
  });
});
