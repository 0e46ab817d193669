import type { Data } from "../../love/core/data.js";
import { FileData } from "../../love/filesystem/file-data.js";
import { readSource } from "../../love/filesystem/source.js";
import { newThread as makeThread } from "../../love/thread/thread.js";
import { loadSource } from "../../lua/library/load.js";
import { bytesFromString } from "../../lua/text.js";
import type { World } from "../boot/game.js";
import { compiledCopy } from "../boot/system.js";
import { checkData } from "../generated/checks/core.js";
import { checkFile, isFile } from "../generated/checks/filesystem.js";
import { checkChannel, checkThread } from "../generated/checks/thread.js";
import * as $ from "../support/index.js";
import type { LuaFunction, Results, Value } from "../support/index.js";
import { runLuaThread } from "../thread/run.js";
import { waitingFunction } from "../thread/waiting.js";
import { store, Variant } from "../variant.js";

/** A string this long is code, like one with a line break. Any other is a file's name. */
const SHORTEST_CODE = 1024;

function checkCode(value: Value): Data {
  if (isFile(value)) return readSource(checkFile(value, 1));
  if (!$.isStringLike(value)) return checkData(value, 1);
  const string = $.checkString(value, 1);
  const isCode = string.length >= SHORTEST_CODE || string.includes("\n");
  return isCode ? new FileData(bytesFromString(string), "string") : readSource($.toText(string));
}

function checkMessage(value: Value, position: number, tables: string = "table"): Variant {
  const variant = store(value);
  if (variant) return variant;
  throw $.argumentError(position, `boolean, number, string, love type, or ${tables} expected`);
}

function fromMessage(message: unknown): Value {
  return message instanceof Variant ? message.restore() : $.toLua(message);
}

function timeoutOf(value: Value): number | undefined {
  return $.maybeNumber($.ifNumeric(value), 0);
}

export function newThread(source: Value): Results {
  const code = checkCode(source);
  const { bytes } = code;
  const path = code instanceof FileData ? code.getFilename() : undefined;
  const load = ({ game, state }: World): LuaFunction => {
    const chunk = path === undefined ? undefined : compiledCopy(game.program, path, bytes);
    const name = path === undefined ? "Thread code" : `@${$.fromText(path)}`;
    return chunk ? chunk(state.globals) : loadSource(state, $.fromBytes(bytes), name);
  };
  return $.proxyOf(makeThread((...args: Variant[]) => runLuaThread(load, args)));
}

export function Thread_start(self: Value, ...args: Value[]): Results {
  return checkThread(self, 1).start(...args.map((value, at) => checkMessage(value, at + 2, "flat table")));
}

export const Thread_wait: LuaFunction = /* @__PURE__ */ waitingFunction(
  (self) => checkThread(self, 1).wait(),
  () => $.none,
);

export function Channel_push(self: Value, value: Value): Results {
  return checkChannel(self, 1).push(checkMessage(value, 2));
}

export function Channel_pop(self: Value): Results {
  return fromMessage(checkChannel(self, 1).pop());
}

export function Channel_peek(self: Value): Results {
  return fromMessage(checkChannel(self, 1).peek());
}

export const Channel_demand: LuaFunction = /* @__PURE__ */ waitingFunction(
  (self, timeout) => checkChannel(self, 1).demand(timeoutOf(timeout)),
  fromMessage,
);

export const Channel_supply: LuaFunction = /* @__PURE__ */ waitingFunction(
  (self, value, timeout) => checkChannel(self, 1).supply(checkMessage(value, 2), timeoutOf(timeout)),
  (wasTaken) => wasTaken,
);

export function Channel_performAtomic(self: Value, work: Value, ...args: Value[]): Results {
  const channel = checkChannel(self, 1);
  const run = $.checkFunction(work, 2);
  return channel.performAtomic(() => run(self, ...args));
}
