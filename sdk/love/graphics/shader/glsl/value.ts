import { castScalar, type Constant } from "./constants.js";
import { fail } from "./error.js";
import { conversionCost, numeric, same, type Scalar, type Type } from "./types.js";
import type { Variable } from "./unit.js";

/** An expression, checked and translated. */
export interface Value {
  readonly type: Type;
  /** GLSL ES, bracketed so that it can be any operand. */
  readonly code: string;
  readonly constant?: Constant | undefined;
  readonly isWritable?: boolean | undefined;
  /** Present if the expression is a variable, whole. */
  readonly variable?: Variable;
}

const LARGEST_FLOAT = 3.4028234e38;

function floatCode(value: number): string {
  const finite = Math.min(value, LARGEST_FLOAT);
  const short = Number(finite.toPrecision(7));
  const text = String(Math.fround(short) === finite ? short : Number(finite.toPrecision(9)));
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export function literal(scalar: Scalar, value: number): Value {
  const size = Math.abs(value);
  let code = scalar === "uint" ? `${size}u` : String(size);
  if (scalar === "bool") code = String(value !== 0);
  if (scalar === "float") code = floatCode(size);
  return { type: numeric(scalar), code: value < 0 ? `(-${code})` : code, constant: [value] };
}

/** `value` as `type`, with the conversion that desktop GLSL implies written out. */
export function convert(value: Value, type: Type, line: number, subject: string): Value {
  if (same(value.type, type)) return value;
  if (conversionCost(value.type, type) === Infinity) {
    fail(line, subject, `cannot convert from '${value.type.name}' to '${type.name}'`);
  }
  const constant = value.constant?.map((scalar) => castScalar(scalar, type.scalar!));
  if (constant && /^\d+$/.test(value.code)) return literal(type.scalar!, constant[0]);
  return { type, code: `${type.code}(${value.code})`, constant };
}

export function requireWritable(value: Value, line: number, subject: string): void {
  if (!value.isWritable) fail(line, subject, "l-value required: this cannot be changed");
}

/** The constants of all the values, if each has one. */
export function constantsOf(values: readonly Value[]): Constant[] | undefined {
  const constants = values.map((value) => value.constant);
  return constants.every((constant) => constant !== undefined) ? constants : undefined;
}

export function callCode(name: string, operands: readonly Value[]): string {
  return `${name}(${operands.map((operand) => operand.code).join(", ")})`;
}
