// 4x4 matrices, column by column. Every step rounds to 32 bits, so that results equal the desktop's to the last digit.
const f32 = Math.fround;

export function setIdentity(matrix: Float32Array): Float32Array {
  matrix.fill(0);
  matrix[0] = matrix[5] = matrix[10] = matrix[15] = 1;
  return matrix;
}

/** Replaces `left` with `left * right`. They must be different arrays. */
export function multiplyInPlace(left: Float32Array, right: Float32Array): void {
  for (let row = 0; row < 4; row++) {
    const a = left[row];
    const b = left[row + 4];
    const c = left[row + 8];
    const d = left[row + 12];
    for (let at = 0; at < 16; at += 4) {
      const first = f32(f32(a * right[at]) + f32(b * right[at + 1]));
      const second = f32(f32(c * right[at + 2]) + f32(d * right[at + 3]));
      left[at + row] = first + second;
    }
  }
}

/** The 3x3 determinant that is left without one row and one column. */
function minor(matrix: Float32Array, row: number, column: number): number {
  const top = row > 0 ? 0 : 1;
  const middle = row > 1 ? 1 : 2;
  const bottom = row > 2 ? 2 : 3;
  let sum = 0;
  for (let lead = 0; lead < 3; lead++) {
    const first = lead > 0 ? 0 : 1;
    const second = lead > 1 ? 1 : 2;
    const leadAt = 4 * (lead < column ? lead : lead + 1);
    const firstAt = 4 * (first < column ? first : first + 1);
    const secondAt = 4 * (second < column ? second : second + 1);
    const factor = lead === 1 ? -matrix[leadAt + top] : matrix[leadAt + top];
    sum = f32(sum + f32(f32(factor * matrix[firstAt + middle]) * matrix[secondAt + bottom]));
    sum = f32(sum - f32(f32(factor * matrix[firstAt + bottom]) * matrix[secondAt + middle]));
  }
  return sum;
}

/** Writes the inverse of `matrix` into `result`, a different array. */
export function invert(matrix: Float32Array, result: Float32Array): void {
  for (let row = 0; row < 4; row++) {
    for (let column = 0; column < 4; column++) {
      const value = minor(matrix, row, column);
      result[4 * row + column] = (row + column) % 2 === 0 ? value : 0 - value;
    }
  }
  let determinant = 0;
  for (let row = 0; row < 4; row++) determinant = f32(determinant + f32(matrix[row] * result[4 * row]));
  const scale = f32(1 / determinant);
  for (let i = 0; i < 16; i++) result[i] *= scale;
}
