// The shapes that take any number of coordinates, which go straight into the path.
import { pathOf } from "../../../love/graphics/path.js";
import { checkLineLength, checkPointsLength, checkPolygonLength } from "../../../love/graphics/polygons.js";
import { drawPoints, tintedColor } from "../../../love/graphics/polygons.js";
import { drawClosedPath } from "../../../love/graphics/shapes.js";
import { strokePath } from "../../../love/graphics/stroke.js";
import { rawLength } from "../../../lua/table/raw.js";
import { checkDrawMode } from "../../generated/checks/graphics.js";
import { argumentTypeError, checkNumber, checkTable, item, none, optionalNumber } from "../../support/index.js";
import { type Results, Table, type Value } from "../../support/index.js";

/** The table that holds the coordinates, if it is the one argument after the first `skipped`. */
function listIn(args: readonly Value[], skipped: number): Table | undefined {
  const first = args[skipped];
  return args.length === skipped + 1 && first instanceof Table ? first : undefined;
}

/** `length` coordinates, from `list` or else from the arguments, with room for one more corner. */
function checkPath(args: readonly Value[], skipped: number, list: Table | undefined, length: number): Float32Array {
  const path = pathOf(length / 2 + 1);
  if (list) for (let i = 0; i < length; i++) path[i] = checkNumber(item(list, i + 1), skipped + 1);
  else for (let i = 0; i < length; i++) path[i] = checkNumber(args[skipped + i], skipped + i + 1);
  return path;
}

export function line(...args: Value[]): Results {
  const first = args[0];
  if (typeof first !== "number" && !(first instanceof Table)) throw argumentTypeError(1, "table or number", first);
  const list = listIn(args, 0);
  const length = list ? rawLength(list) : args.length;
  checkLineLength(length);
  strokePath(checkPath(args, 0, list, length), length / 2);
  return none;
}

export function polygon(...args: Value[]): Results {
  const mode = checkDrawMode(args[0], 1);
  const list = listIn(args, 1);
  const length = list ? rawLength(list) : args.length - 1;
  checkPolygonLength(length);
  drawClosedPath(mode, checkPath(args, 1, list, length), length / 2);
  return none;
}

const colors: number[] = [];

function drawColoredPoints(list: Table, count: number): void {
  const path = pathOf(count);
  for (let i = 0; i < count; i++) {
    const point = checkTable(item(list, i + 1), 1);
    path[i * 2] = checkNumber(item(point, 1), 1);
    path[i * 2 + 1] = checkNumber(item(point, 2), 1);
    colors[i] = tintedColor(
      optionalNumber(item(point, 3), 1, 1),
      optionalNumber(item(point, 4), 1, 1),
      optionalNumber(item(point, 5), 1, 1),
      optionalNumber(item(point, 6), 1, 1),
    );
  }
  drawPoints(path, count, colors);
}

export function points(...args: Value[]): Results {
  const list = listIn(args, 0);
  const length = list ? rawLength(list) : args.length;
  if (list && item(list, 1) instanceof Table) {
    drawColoredPoints(list, length);
  } else {
    checkPointsLength(length);
    drawPoints(checkPath(args, 0, list, length), length / 2);
  }
  return none;
}
