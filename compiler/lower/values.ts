// Lists of expressions, whose last may stand for any number of values.
import { isMultiple } from "../analyze/types.js";
import { isCall } from "../parse/ast.js";
import type * as Lua from "../parse/ast.js";
import { array, assign, call, conditional, element, member, NIL, prefix } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import { lowerCall } from "./call.js";
import type { Context } from "./context.js";
import { lowerExpression } from "./expression.js";
import { isLiteral, type Operands } from "./operands.js";

export const VARARGS = "$varargs";

export function isArray(results: Expression): Expression {
  return call(member("Array", "isArray"), results);
}

/** The items of an array or an argument list that holds every value. */
export function lowerItems(values: Lua.Expression[], context: Context): Expression[] {
  return values.map((value, position) => {
    if (position < values.length - 1 || !isMultiple(value)) return lowerExpression(value, context);
    return prefix("...", isCall(value) ? context.callRuntime("all", lowerCall(value, context)) : VARARGS);
  });
}

/** The values as a function returns them. */
export function lowerResults(values: Lua.Expression[], context: Context): Expression {
  const last = values.at(-1);
  if (!last) return context.runtime("none");
  if (values.length === 1) {
    if (last.kind === "Vararg") return context.callRuntime("pack", VARARGS);
    return isCall(last) ? lowerCall(last, context, true) : lowerExpression(last, context);
  }
  const items = array(lowerItems(values, context));
  return values.length === 2 && isMultiple(last) ? context.callRuntime("pack", items) : items;
}

/** Stores the first results of a call into `targets`, given a name that holds them. */
export function spreadInto(targets: string[], results: string): Expression {
  const fromArray = targets.map((target, position) => assign(target, element(results, String(position))));
  const fromOne = targets.map((target, position) => assign(target, position === 0 ? results : NIL));
  return conditional(isArray(results), { kind: "sequence", items: fromArray }, { kind: "sequence", items: fromOne });
}

/** Evaluates a list into exactly `count` atoms, which no later assignment changes. */
export function adjust(values: Lua.Expression[], count: number, operands: Operands, context: Context): Expression[] {
  const atoms: Expression[] = [];
  values.forEach((value, position) => {
    const wanted = count - position;
    if (position < values.length - 1 || wanted <= 1 || !isMultiple(value)) {
      atoms.push(isLiteral(value) ? lowerExpression(value, context) : operands.copy(value));
    } else if (isCall(value)) {
      const results = operands.hold(() => lowerCall(value, context));
      const targets = Array.from({ length: wanted }, () => context.temporary());
      operands.setup.push(spreadInto(targets, results));
      atoms.push(...targets);
    } else {
      for (let at = 0; at < wanted; at++) atoms.push(operands.hold(() => element(VARARGS, String(at))));
    }
  });
  return Array.from({ length: count }, (_, position) => atoms[position] ?? NIL);
}
