import { stringFromText } from "../text.js";
import type { Value } from "../value.js";
import { siteOf } from "./positions.js";
import { LuaError, operandMessage } from "./raise.js";
import { framesOf, isOnLuaStack, positionPrefix } from "./stack.js";

/** Thrown to end the program, as `os.exit` does. No `pcall` catches it. */
export class Exit extends Error {
  override name = "Exit";

  constructor(readonly status: number) {
    super(`exit with status ${status}`);
  }
}

const STACK_OVERFLOW = /call stack|too much recursion|too many (function )?arguments/i;
const OUT_OF_MEMORY = /invalid (string|array|typed array) length|allocation|out of memory|maximum size|repeat count/i;

/**
 * The value that `pcall` gives for anything thrown. Compiled code does not check for nil before it indexes,
 * and the SDK throws its own errors, so their positions are found here, from where they were thrown.
 */
export function errorValue(thrown: unknown): Value {
  if (thrown instanceof LuaError) return thrown.value;
  if (thrown instanceof Exit) throw thrown;
  // Not `instanceof`: the error may come from another realm.
  const error = (Object(thrown).message === undefined ? new Error(String(thrown)) : thrown) as Error;
  const frames = framesOf(error);
  if (error.name === "RangeError" || error.name === "InternalError") {
    if (STACK_OVERFLOW.test(error.message)) return `${positionPrefix(frames[0])}stack overflow`;
    if (OUT_OF_MEMORY.test(error.message)) return "not enough memory";
  }
  if (error.name === "TypeError" && wasThrownByLuaCode(error)) {
    return operandMessage(frames[0], "index", indexedType(error.message), 0);
  }
  return positionPrefix(frames.find(isOnLuaStack)) + stringFromText(error.message);
}

function wasThrownByLuaCode(error: Error): boolean {
  // A field's getter has no site of its own.
  if (error.message.includes("Δmeta")) return true;
  const innermost = error.stack?.split("\n").find((line) => /:\d+:\d+\)?$/.test(line));
  return innermost !== undefined && siteOf(innermost) !== undefined;
}

/** Only these three make JavaScript throw: reading nil, and storing into a string or a userdata. */
function indexedType(message: string): string {
  if (/not extensible/.test(message)) return "userdata";
  return / o[nf] string |not an object$|readonly property/.test(message) ? "string" : "nil";
}
