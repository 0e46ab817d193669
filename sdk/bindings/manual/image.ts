import * as images from "../../love/image/index.js";
import { checkData, isData } from "../generated/checks/core.js";
import { checkFile, isFile } from "../generated/checks/filesystem.js";
import { checkImageData, checkPixelFormat } from "../generated/checks/image.js";
import {
  all,
  checkBytes,
  checkFileName,
  checkInteger,
  checkNumber,
  isNumeric,
  proxyOf,
  item,
  libraryError,
  type LuaFunction,
  none,
  type Results,
  Table,
  type Value,
} from "../support/index.js";

/** A string that spells a number is a width, and not a file's name. */
export function newImageData(from: Value, height?: Value, format?: Value, contents?: Value): Results {
  if (!isNumeric(from)) {
    return proxyOf(
      images.newImageData(
        isFile(from) ? checkFile(from, 1) : isData(from) ? checkData(from, 1) : checkFileName(from, 1),
      ),
    );
  }
  const size = [checkInteger(from, 1), checkInteger(height, 2)] as const;
  const pixelFormat = format === undefined ? undefined : checkPixelFormat(format, 3);
  const bytes =
    contents === undefined ? undefined : isData(contents) ? checkData(contents, 4) : checkBytes(contents, 4);
  return proxyOf(images.newImageData(...size, pixelFormat, bytes));
}

/** LÖVE writes the three methods below in Lua, so they have errors of their own, and take no strings for numbers. */
function numberOf(value: Value, name: string, method: string): number {
  if (typeof value === "number") return value;
  throw libraryError(`bad ${name} to ImageData:${method} (expected number)`);
}

export function ImageData_getPixel(self: Value, x: Value, y: Value): Results {
  return checkImageData(self, 1).getPixel(
    numberOf(x, "argument #1", "getPixel"),
    numberOf(y, "argument #2", "getPixel"),
  );
}

export function ImageData_setPixel(
  self: Value,
  x: Value,
  y: Value,
  red: Value,
  green: Value,
  blue: Value,
  alpha: Value,
): Results {
  if (typeof red === "object" && red instanceof Table) {
    green = item(red, 2);
    blue = item(red, 3);
    alpha = item(red, 4);
    red = item(red, 1);
  }
  checkImageData(self, 1).setPixel(
    numberOf(x, "argument #1", "setPixel"),
    numberOf(y, "argument #2", "setPixel"),
    numberOf(red, "red color component argument", "setPixel"),
    numberOf(green, "green color component argument", "setPixel"),
    numberOf(blue, "blue color component argument", "setPixel"),
    numberOf(alpha ?? 1, "alpha color component argument", "setPixel"),
  );
  return none;
}

export function ImageData_mapPixel(
  self: Value,
  transform: Value,
  x: Value,
  y: Value,
  width: Value,
  height: Value,
): Results {
  const image = checkImageData(self, 1);
  const { view, access } = image;
  const [left, top, across, down] = [x, y, width, height].map((value, i) => {
    const isGiven = value !== undefined && value !== false;
    return numberOf(isGiven ? value : [0, 0, image.width, image.height][i], `argument #${i + 2}`, "mapPixel");
  });
  if (typeof transform !== "function") throw libraryError("bad argument #1 to ImageData:mapPixel (expected function)");
  image.visit(left, top, across, down, (column, row, at, old) => {
    const color = all((transform as LuaFunction)(column, row, old[0], old[1], old[2], old[3]));
    // A format without a channel needs no value for it.
    const green = access.channels > 1 ? checkNumber(color[1], 1) : 0;
    const blue = access.channels > 2 ? checkNumber(color[2], 1) : 0;
    access.write(
      view,
      at,
      checkNumber(color[0], 1),
      green,
      blue,
      access.channels > 3 ? checkNumber(color[3] ?? 1, 1) : 1,
    );
  });
  return none;
}
