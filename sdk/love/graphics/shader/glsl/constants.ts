// Works out constant expressions, for the lengths of arrays and the first values of uniforms.
// A value of any type is the flat list of its scalars, with matrices column by column and booleans as 0 and 1.
import type { Scalar } from "./types.js";

export type Constant = readonly number[];

export function castScalar(value: number, scalar: Scalar): number {
  if (scalar === "float") return Math.fround(value);
  return scalar === "bool" ? Number(value !== 0) : scalar === "int" ? value | 0 : value >>> 0;
}

export function foldUnary(operator: string, value: number, scalar: Scalar): number {
  return castScalar(
    operator === "-" ? -value : operator === "~" ? ~value : operator === "!" ? Number(!value) : value,
    scalar,
  );
}

const OPERATORS: Readonly<Record<string, (a: number, b: number, scalar: Scalar) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b, scalar) => (scalar === "float" ? a * b : Math.imul(a, b)),
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b, scalar) => (scalar === "uint" ? a >>> b : a >> b),
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "&&": (a, b) => a !== 0 && b !== 0,
  "||": (a, b) => a !== 0 || b !== 0,
  "^^": (a, b) => a !== b,
  ",": (_, b) => b,
};

export function foldBinary(operator: string, a: number, b: number, scalar: Scalar): number {
  return castScalar(Number(OPERATORS[operator](a, b, scalar)), scalar);
}

/** Applies `compute` to the first scalar of each operand, then to the second, and so on. A lone scalar repeats. */
export function componentwise(operands: readonly Constant[], compute: (...scalars: number[]) => number): Constant {
  const length = Math.max(...operands.map((operand) => operand.length));
  return Array.from({ length }, (_, i) => compute(...operands.map((operand) => operand[i % operand.length])));
}

/** The product of two matrices, where `inner` is the number of columns of `a` and of rows of `b`. */
export function matrixProduct(a: Constant, b: Constant, inner: number): Constant {
  const rows = a.length / inner;
  return Array.from({ length: (rows * b.length) / inner }, (_, at) => {
    let sum = 0;
    for (let k = 0; k < inner; k++) sum += a[k * rows + (at % rows)] * b[Math.floor(at / rows) * inner + k];
    return Math.fround(sum);
  });
}

const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);
const roundEven = (x: number): number => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));
const dot = (a: Constant, b: Constant): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

const SCALAR_FUNCTIONS: Partial<Record<string, (...scalars: number[]) => number | boolean>> = {
  radians: (x) => (x * Math.PI) / 180,
  degrees: (x) => (x * 180) / Math.PI,
  atan: (y, x = 1) => Math.atan2(y, x),
  exp2: (x) => 2 ** x,
  inversesqrt: (x) => 1 / Math.sqrt(x),
  round: roundEven,
  roundEven,
  fract: (x) => x - Math.floor(x),
  mod: (x, y) => x - y * Math.floor(x / y),
  clamp,
  mix: (a, b, t) => a * (1 - t) + b * t,
  step: (edge, x) => x >= edge,
  smoothstep(low, high, x) {
    const t = clamp((x - low) / (high - low), 0, 1);
    return t * t * (3 - 2 * t);
  },
  matrixCompMult: (a, b) => a * b,
  lessThan: (a, b) => a < b,
  lessThanEqual: (a, b) => a <= b,
  greaterThan: (a, b) => a > b,
  greaterThanEqual: (a, b) => a >= b,
  equal: (a, b) => a === b,
  notEqual: (a, b) => a !== b,
  not: (x) => !x,
};

const VECTOR_FUNCTIONS: Partial<Record<string, (...vectors: Constant[]) => Constant>> = {
  dot: (a, b) => [dot(a, b)],
  length: (a) => [Math.hypot(...a)],
  distance: (a, b) => [Math.hypot(...a.map((x, i) => x - b[i]))],
  normalize: (a) => a.map((x) => x / Math.hypot(...a)),
  cross: (a, b) => [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]),
  reflect: (ray, normal) => ray.map((x, i) => x - 2 * dot(normal, ray) * normal[i]),
  outerProduct: (a, b) => matrixProduct(a, b, 1),
  any: (a) => [Math.max(...a)],
  all: (a) => [Math.min(...a)],
};

/** The value of a built-in function, unless it is one that only the GPU works out. */
export function foldCall(name: string, operands: readonly Constant[], columns: number): Constant | undefined {
  const [first] = operands;
  if (name === "transpose") {
    const rows = first.length / columns;
    return first.map((_, at) => first[(at % rows) * columns + Math.floor(at / rows)]);
  }
  // Those that remain, such as sin and max, mean the same in JavaScript.
  const compute = SCALAR_FUNCTIONS[name] ?? (Math as unknown as typeof SCALAR_FUNCTIONS)[name];
  if (compute) return componentwise(operands, (...scalars) => Number(compute(...scalars)));
  return VECTOR_FUNCTIONS[name]?.(...operands);
}
