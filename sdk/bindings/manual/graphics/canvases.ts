import * as graphics from "../../../love/graphics/index.js";
import type { CanvasImage } from "../../../love/graphics/render-targets.js";
import { state } from "../../../love/graphics/state.js";
import { checkCanvas, checkMipmapMode, checkTextureType } from "../../generated/checks/graphics.js";
import { checkPixelFormat } from "../../generated/checks/image.js";
import {
  argumentError,
  checkBoolean,
  checkFunction,
  checkIndex,
  checkInteger,
  checkList,
} from "../../support/index.js";
import { checkTable, field, ifNumeric, isNumeric, isTable, isTruthy, item, libraryError } from "../../support/index.js";
import { listOf, maybeIndex, maybeInteger, maybeNumber, none, pack, proxyOf } from "../../support/index.js";
import type { Converter, Results, Table, Value } from "../../support/index.js";
import { checkSettings } from "./arguments.js";

function maybeSettings(value: Value, at: number): graphics.CanvasSettings | undefined {
  if (value === undefined) return undefined;
  const table = checkSettings(value, at, "canvas", ["type", "format", "readable", "msaa", "dpiscale", "mipmaps"]);
  const read = <Setting>(name: string, check: Converter<Setting>): Setting | undefined => {
    const setting = field(table, name);
    return setting === undefined ? undefined : check(setting, at);
  };
  return {
    dpiscale: maybeNumber(ifNumeric(field(table, "dpiscale")), at),
    msaa: maybeInteger(ifNumeric(field(table, "msaa")), at),
    format: read("format", checkPixelFormat),
    type: read("type", checkTextureType),
    readable: read("readable", checkBoolean),
    mipmaps: read("mipmaps", checkMipmapMode),
  };
}

export function newCanvas(width: Value, height: Value, third: Value, fourth: Value): Results {
  const across = maybeInteger(width, 1) ?? graphics.getWidth();
  const down = maybeInteger(height, 2) ?? graphics.getHeight();
  if (!isNumeric(third)) return proxyOf(graphics.newCanvas(across, down, maybeSettings(third, 3)));
  return proxyOf(graphics.newCanvas(across, down, checkInteger(third, 3), maybeSettings(fourth, 4)));
}

function sliceName({ shape }: graphics.Canvas): "layer" | "face" | undefined {
  return shape.type === "2d" ? undefined : shape.type === "cube" ? "face" : "layer";
}

/** Reads `{ canvas, layer = 1, face = 1, mipmap = 1 }`. */
function checkTarget(value: Value): graphics.CanvasTarget {
  const table = checkTable(value, 1);
  const canvas = checkCanvas(item(table, 1), 1);
  const name = sliceName(canvas);
  const slice = name && ifNumeric(field(table, name));
  if (name && slice === undefined) throw argumentError(1, `expected integer field ${name} in table`);
  return { canvas, slice: maybeIndex(slice, 1), mipmap: maybeIndex(ifNumeric(field(table, "mipmap")), 1) };
}

function checkFlatCanvas(value: Value): graphics.Canvas {
  const canvas = checkCanvas(value, 1);
  if (sliceName(canvas)) throw libraryError("Non-2D canvases must use the table-of-tables variant of setCanvas.");
  return canvas;
}

function setupFromTable(table: Value): graphics.CanvasSetup {
  const read: Converter<graphics.Canvas | graphics.CanvasTarget> = isTable(item(table, 1))
    ? checkTarget
    : checkFlatCanvas;
  const colors = checkList(table, 1, read);
  const buffer = field(table, "depthstencil");
  if (buffer !== undefined && typeof buffer !== "boolean") {
    return { colors, depthstencil: isTable(buffer) ? checkTarget(buffer) : checkCanvas(buffer, 1) };
  }
  return {
    colors,
    depth: buffer || isTruthy(field(table, "depth")),
    stencil: buffer || isTruthy(field(table, "stencil")),
  };
}

/** Reads 2D canvases, each of which a mipmap level may follow. */
function setupFromArguments(args: readonly Value[]): graphics.CanvasSetup {
  const colors: graphics.CanvasTarget[] = [];
  for (let i = 0; i < args.length; i++) {
    const canvas = checkCanvas(args[i], i + 1);
    if (sliceName(canvas)) throw libraryError("This variant of setCanvas only supports 2D texture types.");
    colors.push({ canvas, mipmap: isNumeric(args[i + 1]) ? checkIndex(args[++i], i + 1) : 0 });
  }
  return { colors };
}

export function setCanvas(...args: Value[]): Results {
  const first = args[0];
  if (first === undefined || isTable(first)) {
    graphics.setCanvas(first === undefined ? undefined : setupFromTable(first));
    return none;
  }
  const canvas = checkCanvas(first, 1);
  if (sliceName(canvas)) graphics.setCanvas(canvas, checkIndex(args[1], 2), maybeIndex(args[2], 3));
  else graphics.setCanvas(args.length === 1 ? canvas : setupFromArguments(args));
  return none;
}

function targetToLua({ canvas, slice, mipmap }: CanvasImage): Table {
  const table = listOf([proxyOf(canvas)]);
  const name = sliceName(canvas);
  if (name) table[name] = slice + 1;
  table.mipmap = mipmap + 1;
  return table;
}

export function getCanvas(): Results {
  if (!state.targets?.colors.length) return undefined;
  const { colors, depthStencil } = state.targets;
  if (!depthStencil && colors.every(({ canvas, mipmap }) => mipmap === 0 && !sliceName(canvas))) {
    return pack(colors.map(({ canvas }) => proxyOf(canvas)));
  }
  const table = listOf(colors.map(targetToLua));
  if (depthStencil) table.depthstencil = targetToLua(depthStencil);
  return table;
}

export function Canvas_renderTo(self: Value, ...args: Value[]): Results {
  const canvas = checkCanvas(self, 1);
  const slice = sliceName(canvas) ? checkIndex(args.shift(), 2) : 0;
  const draw = checkFunction(args.shift(), sliceName(canvas) ? 3 : 2);
  canvas.renderTo(slice, args.length === 0 ? draw : () => draw(...args));
  return none;
}

export function Canvas_newImageData(self: Value, slice: Value, mipmap: Value, ...rectangle: Value[]): Results {
  const canvas = checkCanvas(self, 1);
  const sides = rectangle[0] === undefined ? [] : [0, 1, 2, 3].map((i) => checkInteger(rectangle[i], i + 4));
  return proxyOf(canvas.newImageData(sliceName(canvas) ? checkIndex(slice, 2) : 0, maybeIndex(mipmap, 3), ...sides));
}
