// Operators on cdata: 64-bit integers, then pointers, then a type's own metamethods.
import { libraryError } from "../errors/raise.js";
import { typeName, type Results, type Value } from "../value.js";
import { locate } from "./access.js";
import { CData, Located, Scalar } from "./cdata.js";
import { describeBare, isCompatible, shapeOfValue } from "./convert.js";
import { distance, isSamePlace, NOWHERE, placeAt, type Place } from "./memory.js";
import { valueMetamethod, type TailCall } from "./metamethods.js";
import { wideInteger } from "./numbers.js";
import { INT64, isNumeric, pointerTo, typeOf, UINT64, VOID, withoutReference, type CType } from "./types.js";

const LOWEST = -(2n ** 63n);

function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) return base === 0n ? ~LOWEST : base === 1n ? 1n : base === -1n ? (exponent & 1n ? -1n : 1n) : 0n;
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n, base = BigInt.asUintN(64, base * base)) {
    if (exponent & 1n) result = BigInt.asUintN(64, result * base);
  }
  return result;
}

const INTEGER_OPERATIONS: Record<string, ((left: bigint, right: bigint) => bigint | boolean) | undefined> = {
  __add: (left, right) => left + right,
  __sub: (left, right) => left - right,
  __mul: (left, right) => left * right,
  __div: (left, right) => (right === 0n ? LOWEST : left / right),
  __mod: (left, right) => (right === 0n ? LOWEST : left % right),
  __pow: power,
  __unm: (operand) => -operand,
  __eq: (left, right) => left === right,
  __lt: (left, right) => left < right,
  __le: (left, right) => left <= right,
};

export const OPERATOR_EVENTS = [...Object.keys(INTEGER_OPERATIONS), "__len", "__concat"];

export function isUnsigned64(value: Value): boolean {
  return value instanceof CData && shapeOfValue(value) === UINT64.shape;
}

export function boxInteger(value: bigint, isUnsigned: boolean): Scalar {
  return new Scalar(isUnsigned ? UINT64 : INT64, wideInteger(value, isUnsigned));
}

/** A string counts as the constant of that name, if the other operand is an enum. */
function numberOf(value: Value, other: Value): number | bigint | undefined {
  if (typeof value === "number") return value;
  if (value instanceof CData) {
    const shape = shapeOfValue(value);
    return isNumeric(shape) || shape.kind === "ctype" ? value.Δnumeric() : undefined;
  }
  const shape = other instanceof CData ? other.Δctype.shape : undefined;
  return typeof value === "string" && shape?.kind === "enum" ? shape.constants.get(value) : undefined;
}

function onIntegers(event: string, left: Value, right: Value): Value {
  const operation = INTEGER_OPERATIONS[event];
  const [first, second] = [numberOf(left, right), numberOf(right, left)];
  if (!operation || first === undefined || second === undefined) return undefined;
  const isUnsigned = isUnsigned64(left) || isUnsigned64(right);
  const result = operation(wideInteger(first, isUnsigned), wideInteger(second, isUnsigned));
  return typeof result === "boolean" ? result : boxInteger(result, isUnsigned);
}

/** What an operand points to. Nil is a null pointer. */
function targetOf(value: Value): CType | undefined {
  if (!(value instanceof Located)) return value === undefined ? VOID : undefined;
  const shape = shapeOfValue(value);
  return shape.kind === "pointer" || shape.kind === "array"
    ? shape.element
    : shape.kind === "function"
      ? value.Δctype
      : undefined;
}

function placeOfOperand(value: Value): Place {
  return value instanceof Located ? value : placeAt(NOWHERE);
}

function advance(pointer: Value, steps: Value, direction: number): Value {
  const [target, count] = [targetOf(pointer), numberOf(steps, undefined)];
  const size = target?.shape.size;
  if (!target || size === undefined || count === undefined) return undefined;
  const { Δblock: block, Δoffset: offset } = placeOfOperand(pointer);
  const whole = typeof count === "number" ? Math.trunc(count) || 0 : Number(BigInt.asIntN(64, count));
  return locate(pointerTo(target), placeAt(block, offset + direction * whole * size));
}

function onPointers(event: string, left: Value, right: Value): Value {
  if (event === "__add") return advance(left, right, 1) ?? advance(right, left, 1);
  const [first, second] = [targetOf(left), targetOf(right)];
  if (!first || !second) return event === "__sub" ? advance(left, right, -1) : undefined;
  const [from, to] = [placeOfOperand(left), placeOfOperand(right)];
  if (event === "__eq") return isSamePlace(from, to);
  if (!isCompatible(first, second, true)) return undefined;
  if (event === "__sub") return first.shape.size ? Math.trunc(distance(from, to) / first.shape.size) + 0 : undefined;
  return event === "__lt" ? distance(from, to) < 0 : event === "__le" ? distance(from, to) <= 0 : undefined;
}

function operatorError(event: string, left: Value, right: Value): Error {
  const enumeration = [left, right].find((value) => value instanceof CData && value.Δctype.shape.kind === "enum");
  if (enumeration instanceof CData && (typeof left === "string" || typeof right === "string")) {
    return libraryError(`cannot convert 'string' to '${describeBare(enumeration.Δctype)}'`);
  }
  const [first, second] = [left, right].map((value) => {
    if (!(value instanceof CData)) return typeName(value);
    const type = withoutReference(value.Δctype);
    return describeBare(type.shape.kind === "enum" ? typeOf(type.shape.base) : type);
  });
  if (event === "__len") return libraryError(`attempt to get length of '${first}'`);
  if (event === "__lt" || event === "__le") return libraryError(`attempt to compare '${first}' with '${second}'`);
  return libraryError(
    `attempt to ${event === "__concat" ? "concatenate" : "perform arithmetic on"} '${first}' and '${second}'`,
  );
}

export function operate(event: string, left: Value, right: Value, tailCall: TailCall): Results {
  const isStruct = left instanceof Located && left.Δctype.shape.kind === "struct";
  const result = isStruct ? undefined : (onIntegers(event, left, right) ?? onPointers(event, left, right));
  if (result !== undefined) return result;
  const method = valueMetamethod(left, event) ?? valueMetamethod(right, event);
  if (method !== undefined) return tailCall(method, left, right);
  if (event !== "__eq") throw operatorError(event, left, right);
  return left instanceof Located && right instanceof Located && isSamePlace(left, right);
}
