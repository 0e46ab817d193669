// Debian's LÖVE does not export PhysFS, so these follow PhysFS's manual. The fixture native-files has the rest.
import { OPEN_FEATURES } from "../../../compiler/index.js";
import { getDirectoryItems, getInfo } from "../../love/filesystem/index.js";
import { setGameFiles } from "../../love/filesystem/state.js";
import { fileOf, FileTree } from "../../love/filesystem/tree.js";
import { installFfi } from "../../lua/ffi/index.js";
import { createState } from "../../lua/open.js";
import { makeCompiler } from "../../lua/run-time-compiler.js";
import { all } from "../../lua/value.js";
import { nativeFiles } from "./native-files.js";

const PRELUDE = `local ffi = require("ffi") local C = ffi.C
  ffi.cdef[[ int PHYSFS_mount(const char *, const char *, int), PHYSFS_unmount(const char *), fclose(void *);
    const char *PHYSFS_getMountPoint(const char *); void *fopen(const char *, const char *); ]]`;

function run(source: string) {
  const state = createState({ write: () => {}, readCode: () => undefined });
  installFfi(state);
  nativeFiles();
  return all(makeCompiler(OPEN_FEATURES)(`${PRELUDE} ${source}`, "=test")(state.globals)());
}

beforeEach(() => {
  const tree = new FileTree();
  tree.set("levels/one.txt", fileOf(new Uint8Array(3)));
  setGameFiles({ tree, name: "game", page: "/" });
});

test("a mounted folder shows the game's files and those written beside them, until it is unmounted", () => {
  const mount = `C.fclose(C.fopen("levels/two.txt", "w"))
    return C.PHYSFS_mount("./levels/", "a/b", 0), ffi.string(C.PHYSFS_getMountPoint("./levels/"))`;

  expect(run(mount)).toEqual([1, "a/b/"]);
  expect(getDirectoryItems("a/b")).toEqual(["one.txt", "two.txt"]);
  expect(run(`return C.PHYSFS_unmount("./levels/"), C.PHYSFS_unmount("./levels/")`)).toEqual([1, 0]);
  expect(getInfo("a/b")).toBeUndefined();
});

test.each(["missing", "levels/one.txt"])("%s cannot be mounted", (path) => {
  expect(run(`return C.PHYSFS_mount("${path}", nil, 0), C.PHYSFS_getMountPoint("${path}") == nil`)).toEqual([0, true]);
});

test("a FILE that was closed raises an error", () => {
  const source = `local file = C.fopen("levels/one.txt", "r") C.fclose(file) return pcall(C.fclose, file)`;

  expect(run(source)).toEqual([false, expect.stringContaining("not open")]);
});
