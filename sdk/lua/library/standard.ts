import { setMetatable } from "../metatable.js";
import type { LuaState } from "../state.js";
import { tableOf } from "../value.js";
import { openBit } from "./bit.js";
import { openIo } from "./io/index.js";
import { openJit, openJitProfile, openJitUtil } from "./jit.js";
import { openMath } from "./math/index.js";
import { openOs } from "./os/index.js";
import { openString } from "./string/index.js";
import { clear, newTable, openTable } from "./table/index.js";
import { openUtf8 } from "./utf8.js";

/** Installs every library but base, coroutine, package and debug. */
export function openStandardLibraries(state: LuaState): void {
  const { globals, loaded, preload } = state;
  const [string, table, math, jit] = [openString(), openTable(), openMath(), openJit()];
  const libraries = { string, table, math, jit, bit: openBit(), os: openOs(state), io: openIo(state) };
  Object.assign(globals, libraries);
  Object.assign(loaded, libraries, { "jit.opt": jit.opt });
  Object.assign(preload, {
    "jit.profile": openJitProfile,
    "jit.util": openJitUtil,
    "table.clear": () => (table.clear = clear),
    "table.new": () => (table.new = newTable),
    utf8: openUtf8,
  });
  // LÖVE brings back these two names from Lua 5.0.
  string.gfind = string.gmatch;
  math.mod = math.fmod;
  setMetatable("", tableOf({ __index: string }));
}
