// The command line, as if the game had been started with `love <its folder>`.
import { filesystemState } from "../../love/filesystem/state.js";
import { checkString, checkTable } from "../../lua/arguments.js";
import { rawGetNumber, rawSetNumber } from "../../lua/table/raw.js";
import { listOf, none, tableOf, type Table, type Value } from "../../lua/value.js";
import { fromText } from "../support/scalars.js";
import type { World } from "./game.js";

function withSlashes(path: Value): string {
  return checkString(path, 1).replaceAll("\\", "/");
}

function isAbsolute(path: Value): boolean {
  return /^(\/|[A-Za-z]:)/.test(withSlashes(path));
}

function pathFunctions(folder: string): Table {
  return tableOf({
    normalslashes: withSlashes,
    endslash: (path) => checkString(path, 1).replace(/\/?$/, "/"),
    abs: isAbsolute,
    getFull: (path) => (isAbsolute(path) ? withSlashes(path) : `${folder}/${withSlashes(path)}`.replace(/\/\.$/, "")),
    leaf: (path) => withSlashes(path).replace(/^.*\//s, ""),
  });
}

/** The value at a table's lowest index, and that index. */
function lowest(value: Value): Value[] {
  const args = checkTable(value, 1);
  const at = Math.min(1, ...[...(args.Δhash?.keys() ?? [])].filter((key) => typeof key === "number"));
  return [rawGetNumber(args, at), at];
}

export function installArguments({ love, state }: World): void {
  const folder = fromText(filesystemState().source.realPath);
  const args = (state.globals.arg = listOf([folder]));
  rawSetNumber(args, -2, "love");
  rawSetNumber(args, -1, "embedded boot.lua");
  love.path = pathFunctions(folder);
  love.arg = tableOf({
    options: tableOf({
      console: tableOf({ a: 0 }),
      fused: tableOf({ a: 0 }),
      game: tableOf({ a: 1, set: true, arg: listOf([folder]) }),
    }),
    optionIndices: listOf([true]),
    getLow: lowest,
    parseOptions: () => none,
    parseGameArguments: (given) => listOf(checkTable(given, 1).Δarray.slice(1)),
  });
}
