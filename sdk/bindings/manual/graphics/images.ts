import * as graphics from "../../../love/graphics/index.js";
import { checkData, isData } from "../../generated/checks/core.js";
import { checkFile, isFile } from "../../generated/checks/filesystem.js";
import { checkImage } from "../../generated/checks/graphics.js";
import { checkImageData } from "../../generated/checks/image.js";
import { checkIndex, checkInteger, checkList, checkText, field, ifNumeric, isStringLike } from "../../support/index.js";
import { isTable, item, maybeBoolean, maybeFlag, maybeIndex, maybeNumber, none, proxyOf } from "../../support/index.js";
import type { Results, Value } from "../../support/index.js";
import { checkSettings } from "./arguments.js";

function checkSource(value: Value, at: number): graphics.ImageSource {
  if (isStringLike(value)) return checkText(value, at);
  if (isFile(value)) return checkFile(value, at);
  return isData(value) ? checkData(value, at) : checkImageData(value, at);
}

function checkSources(value: Value): graphics.ImageSource | graphics.ImageSources {
  if (!isTable(value)) return checkSource(value, 1);
  if (!isTable(item(value, 1))) return checkList(value, 1, checkSource);
  return checkList(value, 1, (list) => checkList(list, 1, checkSource));
}

function maybeSettings(value: Value): graphics.ImageSettings | undefined {
  if (value === undefined) return undefined;
  const table = checkSettings(value, 2, "image", ["mipmaps", "linear", "dpiscale"]);
  return {
    mipmaps: maybeFlag(field(table, "mipmaps")),
    linear: maybeFlag(field(table, "linear")),
    dpiscale: maybeNumber(ifNumeric(field(table, "dpiscale")), 2),
  };
}

export function newImage(source: Value, settings: Value): Results {
  const sources = isTable(source) ? checkList(source, 1, checkSource) : checkSource(source, 1);
  return proxyOf(graphics.newImage(sources, maybeSettings(settings)));
}

export function newArrayImage(layers: Value, settings: Value): Results {
  return proxyOf(graphics.newArrayImage(checkSources(layers), maybeSettings(settings)));
}

export function newVolumeImage(layers: Value, settings: Value): Results {
  return proxyOf(graphics.newVolumeImage(checkSources(layers), maybeSettings(settings)));
}

export function newCubeImage(faces: Value, settings: Value): Results {
  return proxyOf(graphics.newCubeImage(checkSources(faces), maybeSettings(settings)));
}

export function Image_replacePixels(
  self: Value,
  data: Value,
  slice: Value,
  mipmap: Value,
  x: Value,
  y: Value,
  reloadMipmaps: Value,
): Results {
  const image = checkImage(self, 1);
  image.replacePixels(
    checkImageData(data, 2),
    image.shape.type === "2d" ? 0 : checkIndex(slice, 3),
    maybeIndex(mipmap, 4),
    x === undefined ? 0 : checkInteger(x, 5),
    x === undefined ? 0 : checkInteger(y, 6),
    x === undefined ? true : maybeBoolean(reloadMipmaps),
  );
  return none;
}
