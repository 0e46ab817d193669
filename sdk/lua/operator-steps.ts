// The slow paths again, for programs whose metamethods may yield.
import { findValue, Handler, storeValue } from "./access.js";
import { callSteps } from "./call.js";
import {
  areOrdered,
  arithmeticHandler,
  concatHandler,
  equalityHandler,
  lengthHandler,
  lessOrEqual,
  lessThan,
  ordering,
  type ArithmeticEvent,
} from "./operators.js";
import { isTruthy, one, type Steps, type Value } from "./value.js";

export function* indexSteps(object: Value, key: Value): Steps<Value> {
  const found = findValue(object, key);
  return found instanceof Handler ? one(yield* callSteps(found.method, found.owner, key)) : found;
}

export function* setIndexSteps(object: Value, key: Value, value: Value): Steps<void> {
  const handler = storeValue(object, key, value);
  if (handler) yield* callSteps(handler.method, handler.owner, key, value);
}

export function* arithmeticSteps(event: ArithmeticEvent, left: Value, right: Value): Steps<Value> {
  return one(yield* callSteps(arithmeticHandler(event, left, right), left, right));
}

export function* concatSteps(left: Value, right: Value): Steps<Value> {
  return one(yield* callSteps(concatHandler(left, right), left, right));
}

export function* lengthSteps(value: Value): Steps<Value> {
  return one(yield* callSteps(lengthHandler(value), value, undefined));
}

export function* equalSteps(left: Value, right: Value): Steps<boolean> {
  if (left === right) return true;
  const method = equalityHandler(left, right);
  return method !== undefined && isTruthy(one(yield* callSteps(method, left, right)));
}

export function* orderSteps(event: "__lt" | "__le", left: Value, right: Value): Steps<boolean> {
  if (areOrdered(left, right)) return (event === "__lt" ? lessThan : lessOrEqual)(left, right);
  const [method, first, second, isNegated] = ordering(event, left, right);
  return isTruthy(one(yield* callSteps(method, first, second))) !== isNegated;
}
