import { multiplyInPlace, setIdentity } from "../math/matrix.js";
import type { Transform } from "../math/transform.js";

/** Sixteen values, a column at a time. A flat matrix differs from the identity only at 0, 1, 4, 5, 12 and 13. */
export type Matrix = Float32Array;

/** Where something is drawn: by a Transform, or by steps that apply from last to first. Angles are in radians. */
export type Placement =
  | [
      x?: number,
      y?: number,
      angle?: number,
      scaleX?: number,
      scaleY?: number,
      originX?: number,
      originY?: number,
      shearX?: number,
      shearY?: number,
    ]
  | [transform: Transform];

export function newMatrix(): Matrix {
  return setIdentity(new Float32Array(16));
}

/** The flat matrix that `place` fills. */
export const placement: Matrix = /* @__PURE__ */ newMatrix();

/**
 * The matrix for the arguments that every drawing call ends with: a Transform, or a position, angle, scale, origin
 * and shear. It is valid until the next call.
 */
export function place(
  x: number | Transform = 0,
  y = 0,
  angle = 0,
  scaleX = 1,
  scaleY = scaleX,
  originX = 0,
  originY = 0,
  shearX = 0,
  shearY = 0,
): Matrix {
  if (typeof x === "object") return x.matrix;
  const m = placement;
  let cos = 1;
  let sin = 0;
  if (angle !== 0) {
    cos = Math.fround(Math.cos(Math.fround(angle)));
    sin = Math.fround(Math.sin(Math.fround(angle)));
  }
  m[0] = cos * scaleX - shearY * sin * scaleY;
  m[1] = sin * scaleX + shearY * cos * scaleY;
  m[4] = shearX * cos * scaleX - sin * scaleY;
  m[5] = shearX * sin * scaleX + cos * scaleY;
  m[12] = x - originX * m[0] - originY * m[4];
  m[13] = y - originX * m[1] - originY * m[5];
  return m;
}

/** Sets `out`, which is neither of the others, to `a` times `b`. */
export function multiply(out: Matrix, a: Matrix, b: Matrix): Matrix {
  for (let i = 0; i < 16; i++) out[i] = a[i];
  multiplyInPlace(out, b);
  return out;
}

export function isFlat(m: Matrix): boolean {
  const spread = Math.abs(m[2]) + Math.abs(m[3]) + Math.abs(m[6]) + Math.abs(m[7]) + Math.abs(m[8]) + Math.abs(m[9]);
  return spread === 0 && m[10] === 1 && m[11] === 0 && m[14] === 0 && m[15] === 1;
}

/** Sets the nine values of `out` to what carries normals through `m`: its upper 3 by 3, inverted and transposed. */
export function normalMatrix(out: Float32Array, m: Matrix): Float32Array {
  // Each column is the cross product of the other two.
  for (let column = 0; column < 3; column++) {
    const p = ((column + 1) % 3) * 4;
    const q = ((column + 2) % 3) * 4;
    out[column * 3] = m[p + 1] * m[q + 2] - m[p + 2] * m[q + 1];
    out[column * 3 + 1] = m[p + 2] * m[q] - m[p] * m[q + 2];
    out[column * 3 + 2] = m[p] * m[q + 1] - m[p + 1] * m[q];
  }
  const determinant = m[0] * out[0] + m[1] * out[1] + m[2] * out[2];
  for (let i = 0; i < 9; i++) out[i] /= determinant;
  return out;
}
