// `lovec/lua/compiled`: everything that the compiler's output imports.
export { index, setIndex } from "./access.js";
export { enter, entered, leave, returning } from "./call-stack.js";
export { callable, fromTwin, twinOf } from "./call.js";
export * from "./construct.js";
export { registerPositions } from "./errors/positions.js";
export { imaginaryLiteral, int64Literal } from "./ffi/literals.js";
export { select } from "./library/base.js";
export { yieldValues } from "./library/coroutine.js";
export { cursorFor, walkList, walkPairs } from "./library/iteration.js";
export { formatNumber } from "./number.js";
export * from "./operator-steps.js";
export { add, concat, divide, equal, length, lessOrEqual, lessThan, loopNumber } from "./operators.js";
export { modulo, multiply, negate, power, raise, subtract } from "./operators.js";
export { pausing, shouldPause } from "./pause.js";
export { brokenChunk } from "./program.js";
export { climb } from "./table/inheritance.js";
export { rawGetNumber, rawSet } from "./table/raw.js";
export { enteredByBounce, tailCall, tailCallSteps } from "./tail-call.js";
export { all, listOf, NO_ITEMS, NO_METATABLE, none, one, pack, PAUSE, Table, withTwin } from "./value.js";

/** A Lua value in compiled code, whose type is tested at run time and not by TypeScript. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Dynamic = any;
