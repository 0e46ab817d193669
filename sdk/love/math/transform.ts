import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import type { Multiple } from "../core/types.js";
import { invert, multiplyInPlace, setIdentity } from "./matrix.js";

/**
 * Whether a matrix is listed row by row, or column by column.
 * @luaEnum matrix layout
 */
export type MatrixLayout = "row" | "column";

/** The 16 numbers of a matrix, in one list or in four lists of four. */
export type MatrixElements = readonly number[] | readonly (readonly number[])[];

const f32 = Math.fround;
const operand = /* @__PURE__ */ new Float32Array(16);

/** A coordinate transformation: a 4x4 matrix of 32-bit numbers. Methods that change it return it, so calls chain. */
export class Transform extends LoveObject {
  static override readonly typeName: string = "Transform";

  /** @internal Column by column. Only this class writes to it. */
  readonly matrix: Float32Array = setIdentity(new Float32Array(16));

  private inverseCache: Float32Array | undefined = undefined;
  private inverseIsStale = true;

  /** A copy that changes on its own. */
  clone(): Transform {
    const copy = new Transform();
    copy.matrix.set(this.matrix);
    return copy;
  }

  /** A new Transform that undoes this one. */
  inverse(): Transform {
    const result = new Transform();
    result.matrix.set(this.inverseMatrix());
    return result;
  }

  /** Multiplies by `other`, which then acts on a point before this one does. */
  apply(other: Transform): Transform {
    operand.set(other.matrix);
    return this.applyOperand();
  }

  /** Whether it keeps to the plane: no perspective, and nothing along z. */
  isAffine2DTransform(): boolean {
    const m = this.matrix;
    const outOfPlane = m[2] + m[3] + m[6] + m[7] + m[8] + m[9] + m[11] + m[14];
    return Math.abs(outOfPlane) < 1e-5 && Math.abs(m[10] + m[15] - 2) < 1e-5;
  }

  /** Moves the origin. */
  translate(dx: number, dy: number): Transform {
    setIdentity(operand);
    operand[12] = dx;
    operand[13] = dy;
    return this.applyOperand();
  }

  /** Turns about the origin, clockwise on the screen, by `angle` radians. */
  rotate(angle: number): Transform {
    setIdentity(operand);
    operand[0] = operand[5] = Math.cos(f32(angle));
    operand[1] = Math.sin(f32(angle));
    operand[4] = -operand[1];
    return this.applyOperand();
  }

  /** Scales about the origin. */
  scale(sx: number, sy: number = sx): Transform {
    setIdentity(operand);
    operand[0] = sx;
    operand[5] = sy;
    return this.applyOperand();
  }

  /** Slants: x gains `kx` times y, and y gains `ky` times x. */
  shear(kx: number, ky: number): Transform {
    setIdentity(operand);
    operand[4] = kx;
    operand[1] = ky;
    return this.applyOperand();
  }

  /** Returns to the transformation that changes nothing. */
  reset(): Transform {
    setIdentity(this.matrix);
    this.inverseIsStale = true;
    return this;
  }

  /** Replaces the matrix with a position, an angle in radians, a scale, an origin and a shear, as `draw` takes them. */
  setTransformation(
    x: number = 0,
    y: number = 0,
    angle: number = 0,
    sx: number = 1,
    sy: number = sx,
    ox: number = 0,
    oy: number = 0,
    kx: number = 0,
    ky: number = 0,
  ): Transform {
    const m = this.reset().matrix;
    const cos = f32(Math.cos(f32(angle)));
    const sin = f32(Math.sin(f32(angle)));
    m[0] = f32(cos * f32(sx)) - f32(f32(f32(ky) * sin) * f32(sy));
    m[1] = f32(sin * f32(sx)) + f32(f32(f32(ky) * cos) * f32(sy));
    m[4] = f32(f32(f32(kx) * cos) * f32(sx)) - f32(sin * f32(sy));
    m[5] = f32(f32(f32(kx) * sin) * f32(sx)) + f32(cos * f32(sy));
    m[12] = f32(f32(x) - f32(f32(ox) * m[0])) - f32(f32(oy) * m[4]);
    m[13] = f32(f32(y) - f32(f32(ox) * m[1])) - f32(f32(oy) * m[5]);
    return this;
  }

  /**
   * Replaces the matrix with 16 numbers, which run row by row unless a layout comes first.
   * @typescriptOnly
   */
  setMatrix(...args: [MatrixElements] | [MatrixLayout, MatrixElements] | number[] | [MatrixLayout, ...number[]]): this {
    const elements = args.flat(2).filter((value) => typeof value === "number");
    if (elements.length < 16) throw new LoveError(`A matrix needs 16 numbers, got ${elements.length}.`);
    return this.setElements(args[0] === "column" ? "column" : "row", elements);
  }

  /** @internal */
  setElements(layout: MatrixLayout, elements: ArrayLike<number>): this {
    for (let i = 0; i < 16; i++) this.matrix[layout === "column" ? i : transposed(i)] = elements[i];
    this.inverseIsStale = true;
    return this;
  }

  /** The 16 numbers of the matrix, row by row. */
  getMatrix(): Multiple<number> {
    const elements: number[] = [];
    for (let i = 0; i < 16; i++) elements.push(this.matrix[transposed(i)]);
    return elements;
  }

  /** Where a point lands. */
  transformPoint(x: number, y: number): [x: number, y: number] {
    return mapPoint(this.matrix, f32(x), f32(y));
  }

  /** The point that lands at the given one. */
  inverseTransformPoint(x: number, y: number): [x: number, y: number] {
    return mapPoint(this.inverseMatrix(), f32(x), f32(y));
  }

  private applyOperand(): Transform {
    multiplyInPlace(this.matrix, operand);
    this.inverseIsStale = true;
    return this;
  }

  private inverseMatrix(): Float32Array {
    this.inverseCache ??= new Float32Array(16);
    if (this.inverseIsStale) invert(this.matrix, this.inverseCache);
    this.inverseIsStale = false;
    return this.inverseCache;
  }
}

function transposed(index: number): number {
  return (index % 4) * 4 + (index >> 2);
}

function mapPoint(m: Float32Array, x: number, y: number): [number, number] {
  return [f32(f32(f32(m[0] * x) + f32(m[4] * y)) + m[12]), f32(f32(f32(m[1] * x) + f32(m[5] * y)) + m[13])];
}

/** A Transform that changes nothing, or one from a position, an angle in radians, a scale, an origin and a shear. */
export function newTransform(
  x?: number,
  y?: number,
  angle?: number,
  sx?: number,
  sy?: number,
  ox?: number,
  oy?: number,
  kx?: number,
  ky?: number,
): Transform {
  const transform = new Transform();
  if (x === undefined) return transform;
  if (y === undefined) throw new LoveError("bad argument #2 to 'newTransform' (number expected, got no value)");
  return transform.setTransformation(x, y, angle, sx, sy, ox, oy, kx, ky);
}
