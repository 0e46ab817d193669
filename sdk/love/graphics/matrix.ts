import type { Transform } from "../math/transform.js";

/** Sixteen values, a column at a time. A flat matrix differs from the identity only at 0, 1, 4, 5, 12 and 13. */
export type Matrix = Float32Array;

export function setIdentity(matrix: Matrix): Matrix {
  for (let i = 0; i < 16; i++) matrix[i] = i % 5 === 0 ? 1 : 0;
  return matrix;
}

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

/** Sets `out` to `a` times `b`, rounding each step to single precision as LÖVE does. `out` may be `b`, but not `a`. */
export function multiply(out: Matrix, a: Matrix, b: Matrix): Matrix {
  const round = Math.fround;
  for (let column = 0; column < 16; column += 4) {
    const x = b[column];
    const y = b[column + 1];
    const z = b[column + 2];
    const w = b[column + 3];
    for (let row = 0; row < 4; row++) {
      out[column + row] =
        round(round(a[row] * x) + round(a[row + 4] * y)) + round(round(a[row + 8] * z) + round(a[row + 12] * w));
    }
  }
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
