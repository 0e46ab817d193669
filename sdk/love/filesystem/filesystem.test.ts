import fc from "fast-check";
import { zipSync } from "fflate";
import { runCleanups } from "../core/lifecycle.js";
import { diskEntryType, readDiskFile, removeDiskFile, renameDiskFile, writeDiskFile } from "./disk.js";
import * as filesystem from "./index.js";
import { findModule } from "./require-path.js";
import { forgetSaves, listenToSaves } from "./saves.js";
import { setGameFiles } from "./state.js";
import { fileOf, FileTree } from "./tree.js";

const bytes = (text) => new TextEncoder().encode(text);
const text = (contents) => contents && new TextDecoder().decode(contents);
let stored;

beforeEach(() => {
  jest.useFakeTimers();
  const tree = new FileTree();
  for (const path of ["Art/Hero.PNG", "twin", "TWIN", "cafe\u0301.txt", "Enemy.lua", "enemy/init.lua", "Map.lua"]) {
    tree.set(path, fileOf(bytes(path)));
  }
  setGameFiles({ tree, name: "my.game.love", page: "/play/" });
  stored = [];
  listenToSaves((folder, path, entry) => stored.push(`${folder} ${path} ${text(entry?.read?.())}`));
});
afterEach(() => {
  runCleanups();
  forgetSaves();
  jest.useRealTimers();
});

test("a name in the wrong case finds its file when only one can be meant", () => {
  expect(filesystem.read("art/hero.png")[0]).toBe("Art/Hero.PNG");
  expect(filesystem.getDirectoryItems("ART")).toEqual(["Hero.PNG"]);
  expect([filesystem.read("twin")[0], filesystem.read("TWIN")[0]]).toEqual(["twin", "TWIN"]);
  expect(filesystem.getInfo("Twin")).toBeUndefined();
  expect(["enemy", "Enemy", "map", "none"].map(findModule)).toEqual([
    "enemy/init.lua",
    "Enemy.lua",
    "Map.lua",
    undefined,
  ]);
  filesystem.createDirectory("Slots");
  filesystem.write("slots/one", "1");
  expect(filesystem.getDirectoryItems("Slots")).toEqual(["one"]);
});

test("the Unicode forms of a name are one file", () => {
  expect(filesystem.read("caf\u00e9.txt")[0]).toBe("cafe\u0301.txt");
  filesystem.write("\u00fc", "old");
  filesystem.write("u\u0308", "new");
  expect(filesystem.read("\u00fc")[0]).toBe("new");
  expect(filesystem.getDirectoryItems("").filter((name) => name.normalize() === "\u00fc")).toHaveLength(1);
});

test("saves belong to the page until the game chooses an identity", () => {
  const first = filesystem.getIdentity();
  filesystem.write("a", "1");
  filesystem.setIdentity("hero");
  filesystem.write("a", "2");
  filesystem.setIdentity(first);
  filesystem.append("a", "3");
  expect(first).toBe("my_game");
  expect(stored).toEqual(["page:/play/ a 1", "identity:hero a 2", "page:/play/ a 13"]);
});

test("an open file is stored only when it is closed, flushed, or left alone", () => {
  const file = filesystem.newFile("a", "w");
  jest.advanceTimersByTime(5000);
  for (const digit of "12345") {
    file.write(digit);
    jest.advanceTimersByTime(700);
  }
  expect(stored).toEqual([]);
  jest.advanceTimersByTime(2000);
  file.write("6");
  file.flush();
  file.write("7");
  filesystem.remove("a");
  file.close();
  expect(stored).toEqual(["page:/play/ a 12345", "page:/play/ a 123456", "page:/play/ a undefined"]);
});

test("text and stray bytes survive a round trip", () => {
  filesystem.write("a", new Uint8Array([0xef, 0xbb, 0xbf, 0xe9, 13, 10, 0xc3, 0xa9]));
  filesystem.write("b", filesystem.read("a")[0]);
  expect(filesystem.read("data", "b")[0].bytes).toEqual(filesystem.read("data", "a")[0].bytes);
  expect([...filesystem.lines("a")]).toEqual(["\ufeff\udce9", "é"]);
});

test("absolute paths reach the same files", () => {
  const saves = filesystem.getSaveDirectory();
  expect(text(readDiskFile("./art\\..\\Map.lua"))).toBe("Map.lua");
  expect([writeDiskFile("none/a", bytes("")), writeDiskFile("Art", bytes("")), removeDiskFile("twin")]).toEqual([
    false,
    false,
    false,
  ]);
  expect(writeDiskFile("Art/score", bytes("9"))).toBe(true);
  expect(filesystem.read("Art/score")[0]).toBe("9");
  expect(writeDiskFile("/tmp/a", bytes("passing"))).toBe(true);
  expect(stored).toEqual(["disk:page:/play/ home/player/my.game.love/Art/score 9"]);
  filesystem.createDirectory("old");
  expect(renameDiskFile("/tmp/a", `${saves}/old/a`) && renameDiskFile(`${saves}/old`, `${saves}/new`)).toBe(true);
  expect([filesystem.read("new/a")[0], diskEntryType(`${saves}/old`)]).toEqual(["passing", undefined]);
});

describe("a mounted zip", () => {
  const archive = zipSync({ "a/b.txt": bytes("inside ".repeat(9)), "../escape": bytes("!") });
  const mount = (contents) => filesystem.mount(filesystem.newFileData(contents, "mod.zip"), "mod");

  test("may follow other bytes, and cannot reach above its mount point", () => {
    expect(mount(new Uint8Array([1, 2, 3, ...archive]))).toBe(true);
    expect(filesystem.read("MOD/A/b.txt", 6)[0]).toBe("inside");
    expect([filesystem.getDirectoryItems("mod"), filesystem.getInfo("escape")]).toEqual([["a"], undefined]);
  });

  test("that is damaged is refused, or fails with a LoveError", () => {
    const property = fc.property(
      fc.array(fc.tuple(fc.nat(archive.length - 1), fc.nat(255)), { maxLength: 4 }),
      (edits) => {
        const damaged = archive.slice();
        for (const [at, value] of edits) damaged[at] = value;
        try {
          if (mount(damaged)) filesystem.read("data", "mod/a/b.txt", 1);
        } catch (error) {
          expect(error.name).toBe("LoveError");
        }
        filesystem.unmount("mod.zip");
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test("a file that is being written when the page is hidden is not stored half done", () => {
  const page = { hidden: true };
  Object.assign(globalThis, { document: page });
  try {
    filesystem.newFile("slot", "w").write("half");
    jest.advanceTimersByTime(5000);
    expect(stored).toEqual([]);
    page.hidden = false;
    jest.advanceTimersByTime(2000);
    expect(stored).toEqual([expect.stringMatching(/slot half$/)]);
  } finally {
    delete globalThis.document;
  }
});
