// The coordinate system. Each step rounds to single precision, so that points land where they do on the desktop.
import { invert, multiplyInPlace, setIdentity } from "../math/matrix.js";
import type { Transform } from "../math/transform.js";
import { isFlat, type Matrix, newMatrix } from "./matrix.js";
import { transform, view } from "./state.js";

const round = Math.fround;
const inverse = /* @__PURE__ */ newMatrix();

/** Multiplies the transform by the 2 by 2 matrix whose columns are (a, b) and (c, d). */
function mix(a: number, b: number, c: number, d: number): void {
  for (let row = 0, rows = view.isFlat ? 2 : 4; row < rows; row++) {
    const first = transform[row];
    const second = transform[row + 4];
    transform[row] = round(first * a) + round(second * b);
    transform[row + 4] = round(first * c) + round(second * d);
  }
}

/** Resets the coordinate system: 0, 0 is the top left corner. Each frame starts with this. */
export function origin(): void {
  setIdentity(transform);
  view.isFlat = true;
  view.pixelScale = 1;
}

/** Moves the origin. */
export function translate(x: number, y: number): void {
  for (let row = 0, rows = view.isFlat ? 2 : 4; row < rows; row++) {
    transform[row + 12] += round(round(transform[row] * round(x)) + round(transform[row + 4] * round(y)));
  }
}

/** Turns the coordinate system clockwise about its origin, by radians. */
export function rotate(angle: number): void {
  const cos = round(Math.cos(round(angle)));
  const sin = round(Math.sin(round(angle)));
  mix(cos, sin, -sin, cos);
}

/** Stretches the coordinate system from its origin. A negative factor mirrors it. */
export function scale(x: number = 1, y: number = x): void {
  mix(round(x), 0, 0, round(y));
  view.pixelScale *= (Math.abs(round(x)) + Math.abs(round(y))) / 2;
}

/** Slants the coordinate system: x gains `x` times y, and y gains `y` times x. */
export function shear(x: number, y: number): void {
  mix(1, round(y), round(x), 1);
}

function reassess(): void {
  const m = transform;
  view.isFlat = isFlat(m);
  view.pixelScale = (round(Math.sqrt(m[0] ** 2 + m[4] ** 2)) + round(Math.sqrt(m[1] ** 2 + m[5] ** 2))) / 2;
}

/** Adds a Transform to the coordinate system. */
export function applyTransform(applied: Transform): void {
  multiplyInPlace(transform, applied.matrix);
  reassess();
}

/** Makes a Transform the whole coordinate system. */
export function replaceTransform(replacement: Transform): void {
  transform.set(replacement.matrix);
  reassess();
}

function carry(m: Matrix, x: number, y: number): [x: number, y: number] {
  return [
    round(round(round(m[0] * x) + round(m[4] * y)) + m[12]),
    round(round(round(m[1] * x) + round(m[5] * y)) + m[13]),
  ];
}

/** Where a point of the current coordinate system lies on the screen. */
export function transformPoint(x: number, y: number): [x: number, y: number] {
  return carry(transform, round(x), round(y));
}

/** Where a point of the screen, such as the mouse, lies in the current coordinate system. */
export function inverseTransformPoint(x: number, y: number): [x: number, y: number] {
  invert(transform, inverse);
  return carry(inverse, round(x), round(y));
}
