import { invalidEnum, LoveError } from "../../love/core/error.js";
import * as window from "../../love/window/index.js";
import { defaultFlags } from "../../love/window/surface.js";
import { fieldNames } from "../../lua/table/fields.js";
import { checkFullscreenType, checkMessageBoxType } from "../generated/checks/window.js";
import { checkFlag, checkInteger, checkList, checkTable, checkText, field, fieldsToLua } from "../support/index.js";
import { isNumeric, maybeIndex, Table, toLua, toText, type Results, type Value } from "../support/index.js";

/** Reads a table of settings as LÖVE does: a number of the wrong type is passed over, and a flag is its truth. */
function checkSettings(value: Value, position: number): window.WindowSettings {
  if (value === undefined) return {};
  const defaults = defaultFlags();
  const unknown = fieldNames(checkTable(value, position)).find((name) => !Object.hasOwn(defaults, name));
  if (unknown !== undefined) throw invalidEnum("window setting", toText(unknown));
  const settings: Record<string, unknown> = {};
  for (const [name, fallback] of Object.entries(defaults)) {
    const given = field(value, name);
    if (given === undefined) continue;
    if (name === "fullscreentype") settings[name] = checkFullscreenType(given, position);
    else if (typeof fallback === "boolean" || (name === "vsync" && typeof given === "boolean"))
      settings[name] = checkFlag(given);
    else if (isNumeric(given)) settings[name] = checkInteger(given, position);
  }
  return settings;
}

export function setMode(width: Value, height: Value, settings: Value): Results {
  return window.setMode(checkInteger(width, 1), checkInteger(height, 2), checkSettings(settings, 3));
}

export function updateMode(...args: Value[]): Results {
  if (args.length === 0) throw new LoveError("Expected at least one argument");
  if (!isNumeric(args[0])) return window.updateMode(checkSettings(args[0], 1));
  return window.updateMode(checkInteger(args[0], 1), checkInteger(args[1], 2), checkSettings(args[2], 3));
}

export function getMode(into: Value): Results {
  const [width, height, flags] = window.getMode();
  return [width, height, fieldsToLua({ ...flags }, toLua, into instanceof Table ? into : undefined)];
}

export function showMessageBox(title: Value, message: Value, third: Value, fourth: Value): Results {
  const texts = [checkText(title, 1), checkText(message, 2)] as const;
  if (!(third instanceof Table)) return window.showMessageBox(...texts, checkMessageBoxType(third ?? "info", 3));
  const labels = checkList(third, 3, checkText);
  if (labels.length === 0) throw new LoveError("Must have at least one messagebox button.");
  const [enterbutton, escapebutton] = ["enterbutton", "escapebutton"].map((name) => maybeIndex(field(third, name), 3));
  const buttons = Object.assign(labels, { enterbutton, escapebutton });
  return window.showMessageBox(...texts, buttons, checkMessageBoxType(fourth ?? "info", 4)) + 1;
}
