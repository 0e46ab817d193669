import type { ContainerType } from "../../love/data/index.js";
import { File, type FileContents } from "../../love/filesystem/file.js";
import * as filesystem from "../../love/filesystem/index.js";
import { checkData, isData } from "../generated/checks/core.js";
import { checkContainerType } from "../generated/checks/data.js";
import { checkFile, checkFileMode, checkFileType, isFile } from "../generated/checks/filesystem.js";
import {
  argumentError,
  checkBytes,
  checkText,
  failure,
  fieldsToLua,
  fromBytes,
  isStringLike,
} from "../support/index.js";
import { maybeInteger, none, proxyOf, Table, toLua, type Results, type Value } from "../support/index.js";

function attempt(work: () => Results): Results {
  try {
    return work();
  } catch (error) {
    return failure(error);
  }
}

function checkContents(value: Value, position: number, expected: string = "string or Data expected"): FileContents {
  if (isData(value)) return checkData(value, position);
  if (isStringLike(value)) return checkBytes(value, position);
  throw argumentError(position, expected);
}

function readFrom(file: File, container: ContainerType, size: number | undefined): Results {
  return attempt(() => {
    const data = file.readData(size);
    return [container === "data" ? proxyOf(data) : fromBytes(data.bytes), data.getSize()];
  });
}

function linesOf(file: File): Results {
  const next = file.lineReader();
  return () => {
    const line = next();
    return line ? fromBytes(line) : none;
  };
}

/** @luaTypes FileData */
export function read(first: Value, second: Value, third: Value): Results {
  if (typeof second !== "string") return readFrom(new File(checkText(first, 1)), "string", maybeInteger(second, 2));
  return readFrom(new File(checkText(second, 2)), checkContainerType(first, 1), maybeInteger(third, 3));
}

/** @luaTypes FileData */
export function File_read(self: Value, first: Value, second: Value): Results {
  if (typeof first !== "string") return readFrom(checkFile(self, 1), "string", maybeInteger(first, 2));
  return readFrom(checkFile(self, 1), checkContainerType(first, 2), maybeInteger(second, 3));
}

export function lines(path: Value): Results {
  if (!isStringLike(path)) throw argumentError(1, "expected filename.");
  return linesOf(new File(checkText(path, 1)));
}

export function File_lines(self: Value): Results {
  return linesOf(checkFile(self, 1));
}

export function write(path: Value, contents: Value, size: Value): Results {
  return attempt(() => filesystem.write(checkText(path, 1), checkContents(contents, 2), maybeInteger(size, 3)));
}

export function append(path: Value, contents: Value, size: Value): Results {
  return attempt(() => filesystem.append(checkText(path, 1), checkContents(contents, 2), maybeInteger(size, 3)));
}

export function File_write(self: Value, contents: Value, size: Value): Results {
  const file = checkFile(self, 1);
  return attempt(() => file.write(checkContents(contents, 2, "string or data expected"), maybeInteger(size, 3)));
}

export function newFile(path: Value, mode: Value): Results {
  return attempt(() =>
    proxyOf(filesystem.newFile(checkText(path, 1), isStringLike(mode) ? checkFileMode(mode, 2) : "c")),
  );
}

export function newFileData(...args: Value[]): Results {
  const [source, name] = args;
  if (args.length !== 1) return proxyOf(filesystem.newFileData(checkContents(source, 1), checkText(name, 2)));
  if (!isStringLike(source) && !isFile(source)) throw argumentError(1, "filename or File expected");
  return attempt(() => proxyOf(filesystem.newFileData(isFile(source) ? checkFile(source, 1) : checkText(source, 1))));
}

export function getInfo(path: Value, second: Value, third: Value): Results {
  const hasType = isStringLike(second);
  const info = filesystem.getInfo(checkText(path, 1), hasType ? checkFileType(second, 2) : undefined);
  const into = hasType ? third : second;
  return info && fieldsToLua({ ...info }, toLua, into instanceof Table ? into : undefined);
}

export function _setAndroidSaveExternal(): Results {
  return none;
}
