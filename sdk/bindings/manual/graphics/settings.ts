// Settings, clearing, and the getters that fill a table.
import type { Color } from "../../../love/core/types.js";
import * as graphics from "../../../love/graphics/index.js";
import { callable } from "../../../lua/call.js";
import { rawLength } from "../../../lua/table/raw.js";
import { checkStackType, checkStencilAction } from "../../generated/checks/graphics.js";
import { checkTransform, isTransform } from "../../generated/checks/math.js";
import {
  argumentTypeError,
  checkBoolean,
  checkFunction,
  checkInteger,
  checkText,
  classOf,
} from "../../support/index.js";
import { field, fieldsToLua, isStringLike, maybeBoolean, maybeInteger, none, proxyOf } from "../../support/index.js";
import { optionalNumber, type Results, Table, type Value } from "../../support/index.js";
import { checkColor } from "./arguments.js";

export function setColor(red: Value, green: Value, blue: Value, alpha: Value): Results {
  if (typeof red === "number" && typeof green === "number" && typeof blue === "number") {
    graphics.setColor(red, green, blue, optionalNumber(alpha, 4, 1));
  } else {
    const color = checkColor(1, red, green, blue, alpha);
    graphics.setColor(color[0], color[1], color[2], color[3]);
  }
  return none;
}

export function setBackgroundColor(red: Value, green: Value, blue: Value, alpha: Value): Results {
  const color = checkColor(1, red, green, blue, alpha);
  graphics.setBackgroundColor(color[0], color[1], color[2], color[3]);
  return none;
}

/** What to clear a stencil or depth buffer to. Any other type counts as left out. */
function clearValue(value: Value): number | boolean | undefined {
  return typeof value === "number" || typeof value === "boolean" ? value : undefined;
}

function clearToTables(args: readonly Value[]): void {
  const colors: (Color | undefined)[] = [];
  for (let i = 0; i < args.length && clearValue(args[i]) === undefined; i++) {
    const table = args[i];
    const parts = table instanceof Table && rawLength(table) > 0 ? checkColor(i + 1, table) : undefined;
    colors.push(parts && [parts[0], parts[1], parts[2], parts[3]]);
  }
  graphics.clear(colors, clearValue(args[colors.length]), clearValue(args[colors.length + 1]));
}

export function clear(...args: Value[]): Results {
  const first = args[0];
  if (first === undefined) {
    graphics.clear();
  } else if (typeof first === "boolean") {
    graphics.clear(first, clearValue(args[1]), clearValue(args[2]));
  } else if (first instanceof Table) {
    clearToTables(args);
  } else {
    const color = checkColor(1, first, args[1], args[2], args[3]);
    graphics.clear(color[0], color[1], color[2], color[3], clearValue(args[4]), clearValue(args[5]));
  }
  return none;
}

export function setScissor(x: Value, y: Value, width: Value, height: Value): Results {
  // Four nils are what `getScissor` leaves in four variables when there is no scissor.
  const isFourNils = arguments.length === 4 && (x ?? y ?? width ?? height) === undefined;
  if (arguments.length === 0 || isFourNils) graphics.setScissor();
  else graphics.setScissor(checkInteger(x, 1), checkInteger(y, 2), checkInteger(width, 3), checkInteger(height, 4));
  return none;
}

export function getScissor(): Results {
  return graphics.getScissor() ?? none;
}

export function stencil(draw: Value, action: Value, value: Value, keep: Value): Results {
  graphics.stencil(
    checkFunction(draw, 1),
    action === undefined ? undefined : checkStencilAction(action, 2),
    maybeInteger(value, 3),
    keep === undefined ? false : typeof keep === "number" ? checkInteger(keep, 4) : checkBoolean(keep, 4),
  );
  return none;
}

export function push(type: Value, transform: Value): Results {
  graphics.push(
    type === undefined ? undefined : checkStackType(type, 1),
    isTransform(transform) ? checkTransform(transform, 2) : undefined,
  );
  return none;
}

/** @luaTypes ImageData */
export function captureScreenshot(destination: Value): Results {
  if (typeof destination === "function") {
    graphics.captureScreenshot((image) => destination(proxyOf(image)));
  } else if (classOf(destination)?.typeName === "Channel") {
    graphics.captureScreenshot((image) => callable(field(destination, "push"))(destination, proxyOf(image)));
  } else if (isStringLike(destination)) {
    graphics.captureScreenshot(checkText(destination, 1));
  } else {
    throw argumentTypeError(1, "function, string, or Channel", destination);
  }
  return none;
}

/** The fields in `table`, or in a new table if that is none. */
function fill(table: Value, fields: object): Table {
  return fieldsToLua(fields as Record<string, Value>, (value) => value, table instanceof Table ? table : undefined);
}

export function getSupported(table: Value): Results {
  return fill(table, graphics.getSupported());
}

export function getSystemLimits(table: Value): Results {
  return fill(table, graphics.getSystemLimits());
}

export function getTextureTypes(table: Value): Results {
  return fill(table, graphics.getTextureTypes());
}

export function getImageFormats(table: Value): Results {
  return fill(table, graphics.getImageFormats());
}

export function getCanvasFormats(first: Value, second: Value): Results {
  return fill(typeof first === "boolean" ? second : first, graphics.getCanvasFormats(maybeBoolean(first)));
}

export function getStats(table: Value): Results {
  return fill(table, graphics.getStats());
}
