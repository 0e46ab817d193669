import * as physics from "../../love/physics/index.js";
import { checkWorld } from "../generated/checks/physics.js";
import {
  checkFunction,
  checkNumber,
  isNumeric,
  libraryError,
  maybeNumber,
  none,
  one,
  proxyOf,
} from "../support/index.js";
import type { Results, Value } from "../support/index.js";

function checkCount(values: Value[], ...allowed: number[]): void {
  if (!allowed.includes(values.length)) throw libraryError("Incorrect number of parameters");
}

export function newCircleShape(...values: Value[]): Results {
  checkCount(values, 1, 3);
  const [x, y, radius] = values.map((value, i) => checkNumber(value, i + 1));
  return proxyOf(values.length === 1 ? physics.newCircleShape(x) : physics.newCircleShape(x, y, radius));
}

export function newRectangleShape(...values: Value[]): Results {
  checkCount(values, 2, 4, 5);
  const [x, y, width, height] = values.slice(0, 4).map((value, i) => checkNumber(value, i + 1));
  if (values.length === 2) return proxyOf(physics.newRectangleShape(x, y));
  return proxyOf(physics.newRectangleShape(x, y, width, height, maybeNumber(values[4], 5)));
}

export function World_rayCast(self: Value, x1: Value, y1: Value, x2: Value, y2: Value, callback: Value): Results {
  const world = checkWorld(self, 1);
  const ends = [checkNumber(x1, 2), checkNumber(y1, 3), checkNumber(x2, 4), checkNumber(y2, 5)] as const;
  const run = checkFunction(callback, 6);
  world.rayCast(...ends, (fixture, x, y, normalX, normalY, fraction) => {
    const limit = one(run(proxyOf(fixture), x, y, normalX, normalY, fraction));
    if (!isNumeric(limit)) throw libraryError("Raycast callback didn't return a number!");
    return checkNumber(limit, 6);
  });
  return none;
}
