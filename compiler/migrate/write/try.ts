// `pcall` as a `try` statement.
import type * as Lua from "../../parse/ast.js";
import { is, isSimple } from "../source.js";
import { typeOfName } from "./assignment.js";
import { plainCallOf } from "./call.js";
import { helperCall } from "./expression.js";
import type { Scope } from "./scope.js";
import { block } from "./statement.js";

/** The call that `pcall` makes, if working out its arguments inside the `try` changes nothing. */
function protectedCall(scope: Scope, node: Lua.Expression | undefined): Lua.Call | undefined {
  if (!scope.plan.classes.isCallOf(node, "pcall") || node.args.length === 0) return undefined;
  const [callee, ...args] = node.args;
  return (isSimple(callee) || is(callee, "Function")) && args.every(isSimple) ? { ...node, callee, args } : undefined;
}

/** The function's own statements, if they can stand in its place. */
function inlined(scope: Scope, { callee, args }: Lua.Call): string | undefined {
  if (!is(callee, "Function") || args.length + callee.parameters.length > 0 || callee.isVararg) return undefined;
  if (callee.facts.returns.length > 0) return undefined;
  const outer = scope.current;
  scope.current = { ...outer, node: callee };
  const text = block(scope, callee.body, callee);
  scope.current = outer;
  return text;
}

/**
 * For `pcall(f, x)` alone, and for `local ok, result = pcall(f, x)`, which becomes
 *
 *     let ok = true;
 *     let result;
 *     try { result = f(x); } catch (error) { ok = false; result = errorOf(error); }
 */
export function tryStatement(scope: Scope, node: Lua.Statement): string | undefined {
  const [value, ...others] = node.kind === "CallStatement" ? [node.call] : node.kind === "Local" ? node.values : [];
  const names = node.kind === "Local" ? node.names : [];
  const call = others.length === 0 && names.length <= 2 ? protectedCall(scope, value) : undefined;
  if (!call) return undefined;
  const callees = new Set(scope.flow.atoms(call.callee));
  const [ok, result] = names.map((name) => scope.identifier(name));
  const run = (): string => {
    const text = plainCallOf(scope, call, callees);
    const isSeveral = scope.plan.conventions.maySpread({ ...scope.flow.calls.get(value)!, callees, node: call });
    return result ? `${result} = ${isSeveral ? helperCall(scope, "first", text) : text};\n` : `${text};\n`;
  };
  const body = inlined(scope, call) ?? run();
  if (!ok) return `try {\n${body}} catch {\n// The game goes on.\n}`;
  if (!result) return `let ${ok} = true;\ntry {\n${body}} catch {\n${ok} = false;\n}`;
  const error = scope.temporary("thrown");
  const failure = `${ok} = false;\n${result} = ${helperCall(scope, "errorOf", error)};\n`;
  return `let ${ok} = true;\nlet ${result}: ${typeOfName(scope, names[1])};\ntry {\n${body}} catch (${error}) {\n${failure}}`;
}
