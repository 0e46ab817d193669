// Arguments that many functions of love.graphics share. Nothing here allocates.
import { invalidEnum } from "../../../love/core/error.js";
import { type Matrix, place } from "../../../love/graphics/matrix.js";
import { Quad } from "../../../love/graphics/quad.js";
import { fieldNames } from "../../../lua/table/fields.js";
import { checkQuad } from "../../generated/checks/graphics.js";
import { checkTransform, isTransform } from "../../generated/checks/math.js";
import { argumentTypeError, checkNumber, checkTable, contentOf, isReleased, item } from "../../support/index.js";
import { optionalNumber, Table, toText, type Value } from "../../support/index.js";

/** The matrix for a Transform, or for a position, angle, scale, origin and shear. The first is argument `at`. */
// prettier-ignore
export function checkPlacement(at: number, x: Value, y: Value, angle: Value, scaleX: Value, scaleY: Value, originX: Value, originY: Value, shearX: Value, shearY: Value): Matrix {
  if (typeof x === "object" && isTransform(x)) return checkTransform(x, at).matrix;
  return place(
    optionalNumber(x, at, 0),
    optionalNumber(y, at + 1, 0),
    optionalNumber(angle, at + 2, 0),
    optionalNumber(scaleX, at + 3, 1),
    scaleY === undefined ? optionalNumber(scaleX, at + 3, 1) : checkNumber(scaleY, at + 4),
    optionalNumber(originX, at + 5, 0),
    optionalNumber(originY, at + 6, 0),
    optionalNumber(shearX, at + 7, 0),
    optionalNumber(shearY, at + 8, 0),
  );
}

/** The Quad that may stand before a placement. A nil followed by more is taken for a Quad that has gone missing. */
export function maybeQuad(value: Value, next: Value, at: number): Quad | undefined {
  if (value === undefined && next !== undefined) throw argumentTypeError(at, "Quad", value);
  if (typeof value !== "object") return undefined;
  const content = contentOf(value);
  if (content instanceof Quad) return content;
  return isReleased(value, Quad) ? checkQuad(value, at) : undefined;
}

const parts = /* @__PURE__ */ new Float64Array(4);

/** The four parts of a colour that is a table, or three or four numbers. They are valid until the next call. */
export function checkColor(at: number, red: Value, green?: Value, blue?: Value, alpha?: Value): Float64Array {
  if (typeof red === "object" && red instanceof Table) {
    for (let i = 0; i < 3; i++) parts[i] = checkNumber(item(red, i + 1), at);
    parts[3] = optionalNumber(item(red, 4), at, 1);
  } else {
    parts[0] = checkNumber(red, at);
    parts[1] = checkNumber(green, at + 1);
    parts[2] = checkNumber(blue, at + 2);
    parts[3] = optionalNumber(alpha, at + 3, 1);
  }
  return parts;
}

/** A table of settings, in which a misspelt name is an error. */
export function checkSettings(value: Value, at: number, what: string, names: readonly string[]): Table {
  const table = checkTable(value, at);
  const stray = fieldNames(table).find((name) => !names.includes(name));
  if (stray !== undefined) throw invalidEnum(`${what} setting name`, toText(stray));
  return table;
}
