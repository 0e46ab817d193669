// Errors in LuaJIT's words. Each function returns the error, for its caller to throw.
import { textFromString } from "../text.js";
import { typeName, type Value } from "../value.js";
import { currentFrames, frameAt, isOnLuaStack, positionPrefix, type Frame } from "./stack.js";

/** A Lua error on its way to a `pcall`. */
export class LuaError extends Error {
  override name = "LuaError";

  constructor(readonly value: Value) {
    super(typeof value === "string" ? textFromString(value) : `(error object is a ${typeName(value)} value)`);
  }
}

function innermostFrame(): Frame | undefined {
  return currentFrames((frames) => frames.length > 0)[0];
}

/** An error of the operation that Lua code is doing. */
export function runtimeError(message: string): LuaError {
  return new LuaError(positionPrefix(innermostFrame()) + message);
}

/** An error of a library function, at its caller's line. `message` is a byte string. */
export function libraryError(message: string): LuaError {
  return new LuaError(positionPrefix(frameAt(1)) + message);
}

/** The message for a value of the wrong type, named after operand 0 or 1 of the frame's site. */
export function operandMessage(frame: Frame | undefined, action: string, type: string, operand?: 0 | 1): string {
  const site = frame?.site;
  // An operation that a library function does for its caller has no operand of the call to name.
  const isOwnOperation = (action === "call") === (site?.call !== undefined);
  const name = operand !== undefined && isOwnOperation ? site?.operands[operand] : undefined;
  const subject = name ? `${name} (a ${type} value)` : `a ${type} value`;
  return `${isOwnOperation ? positionPrefix(frame) : ""}attempt to ${action} ${subject}`;
}

export function operandError(action: string, value: Value, operand?: 0 | 1): LuaError {
  return new LuaError(operandMessage(innermostFrame(), action, typeName(value), operand));
}

/** `describe` gets the number of arguments that the call is known to have had. */
function badArgument(position: number, describe: (argumentCount: number) => string): LuaError {
  const frames = currentFrames((found) => found.some(isOnLuaStack));
  const caller = frames.find(isOnLuaStack);
  const problem = describe(frames[0]?.site?.call?.argumentCount ?? protectedCall.argumentCount);
  const [, kind, name = "?"] = /^(\w+) '(.*)'$/s.exec(caller?.site?.call ? (caller.site.operands[0] ?? "") : "") ?? [];
  const shown = kind === "method" ? position - 1 : position;
  const message =
    kind === "method" && shown === 0
      ? `calling '${name}' on bad self (${problem})`
      : `bad argument #${shown} to '${name}' (${problem})`;
  return new LuaError(positionPrefix(caller) + message);
}

/** What the latest `pcall` passed on: there is no site to tell. */
export const protectedCall = { argumentCount: 0 };

export function argumentError(position: number, problem: string): LuaError {
  return badArgument(position, () => problem);
}

/** `actualType` replaces Lua's name for the type of `value`. */
export function argumentTypeError(position: number, expected: string, value: Value, actualType?: string): LuaError {
  return badArgument(position, (argumentCount) => {
    const isMissing = value === undefined && position > argumentCount;
    return `${expected} expected, got ${isMissing ? "no value" : (actualType ?? typeName(value))}`;
  });
}
