// One value of `select(n, ...)`, without copying the varargs.
//
//   select(i, ...)    f === $select && Number.isInteger(i) && i > 0 ? $varargs[i - 1] : $one(f(i, ...$varargs))
import { calleeName } from "../parse/ast.js";
import type * as Lua from "../parse/ast.js";
import { after, binary, call, conditional, element, every, member, prefix } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import { caller, lowerTarget } from "./call.js";
import type { Context } from "./context.js";
import { Operands } from "./operands.js";
import { VARARGS } from "./values.js";

export function isSelection(node: Lua.Call | Lua.MethodCall): boolean {
  return (
    node.kind === "Call" && calleeName(node) === "select" && node.args.length === 2 && node.args[1].kind === "Vararg"
  );
}

export function lowerSelection(node: Lua.Call | Lua.MethodCall, context: Context): Expression {
  const operands = new Operands(context);
  const target = lowerTarget(node, operands, context, false);
  const callSelect = caller(target, context, context.isGenerator && context.chunk.suspension.maySuspend(node));
  const [written] = node.args;
  const selector = operands.copy(written);
  const isReal = binary(target.callee, "===", context.runtime("select"));
  const slow = context.callRuntime("one", callSelect([selector, prefix("...", VARARGS)]));
  if (written.kind === "String" && written.value === "#") {
    return after(operands.setup, conditional(isReal, member(VARARGS, "length"), slow));
  }
  const isPosition = every(isReal, call(member("Number", "isInteger"), selector), binary(selector, ">", "0"));
  return after(operands.setup, conditional(isPosition, element(VARARGS, binary(selector, "-", "1")), slow));
}
