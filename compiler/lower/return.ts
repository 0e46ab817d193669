// `return`, and the tail calls that must not grow the stack.
import type { Variable } from "../analyze/facts.js";
import { tailCallsOf } from "../analyze/survey.js";
import { isMultiple, knownFunction } from "../analyze/types.js";
import { calleeName, isCall } from "../parse/ast.js";
import type * as Lua from "../parse/ast.js";
import { after, array, assign, at, conditional, every, isNil, isType, member, run } from "../print/build.js";
import type { Expression, Statement } from "../print/tree.js";
import { caller, checkedCallee, lowerTarget } from "./call.js";
import { variableName, type ChunkContext, type Context } from "./context.js";
import { Operands } from "./operands.js";
import { adjust, lowerItems, lowerResults } from "./values.js";

export const ON_TRAMPOLINE = "$onTrampoline";

type AnyCall = Lua.Call | Lua.MethodCall;

/** Whether a tail call can be a jump to the start of the function. */
function restarts(call: AnyCall, node: Lua.FunctionExpression, chunk: ChunkContext): boolean {
  if (call.kind !== "Call" || knownFunction(call.callee) !== node || node.isVararg || chunk.features.hooks)
    return false;
  return node.parameters.every(({ variable }) => !variable?.isCaptured);
}

function bounces(call: AnyCall, node: Lua.FunctionExpression, chunk: ChunkContext): boolean {
  if (restarts(call, node, chunk) || !node.facts.parent) return false;
  // `return states[name]()` may go anywhere.
  if (call.kind === "Call" && call.callee.kind === "Index" && call.callee.key.kind !== "String") return true;
  return [node.facts.name, calleeName(call)].every((name) => name !== undefined && chunk.tailCycleNames.has(name));
}

export function usesTrampoline(node: Lua.FunctionExpression, chunk: ChunkContext): boolean {
  return tailCallsOf(node).some((call) => bounces(call, node, chunk));
}

function lowerRestart({ args }: AnyCall, context: Context): Statement[] {
  const { parameters } = context.node;
  const operands = new Operands(context);
  const atoms = adjust(args, parameters.length, operands, context);
  const stores = parameters.map(({ variable }, position) =>
    assign(variableName(variable as Variable), atoms[position]),
  );
  context.restartLabel ??= context.chunk.unique("restart");
  return [...[...operands.setup, ...stores].flatMap(run), { kind: "continue", label: context.restartLabel }];
}

function lowerBounce(call: AnyCall, context: Context): Statement[] {
  const operands = new Operands(context);
  const target = lowerTarget(call, operands, context, true);
  const isFixed = !call.args.slice(-1).some(isMultiple);
  const items = isFixed ? call.args.map((argument) => operands.snapshot(argument, call.args)) : [];
  const args = isFixed
    ? array([...target.leading, ...items])
    : operands.hold(() => array([...target.leading, ...lowerItems(call.args, context)]));
  const site = target.site(target.leading.length + call.args.length);
  const parts = [ON_TRAMPOLINE, checkedCallee(target, site, context), args];
  const bounced = at(
    site,
    context.isGenerator ? context.delegate("tailCallSteps", ...parts) : context.callRuntime("tailCall", ...parts),
  );
  if (!isFixed || context.isGenerator) return returning(after(operands.setup, bounced));
  // Most such calls only share a name with their caller, as a wrapper's does, and need no array.
  const isPlain = every(isType(target.callee, "function"), isNil(member(target.callee, "Δbounces")));
  return returning(after(operands.setup, conditional(isPlain, caller(target, context, false)(items), bounced)));
}

function returning(value: Expression): Statement[] {
  if (typeof value === "string" || value.kind !== "sequence") return [{ kind: "return", value }];
  return [...value.items.slice(0, -1).flatMap(run), ...returning(value.items[value.items.length - 1])];
}

/** `place` is where a hook is told that the function returns. */
export function lowerReturn(values: Lua.Expression[], place: Lua.Span, context: Context): Statement[] {
  const { node, chunk } = context;
  const [first] = values;
  const isTailCall = values.length === 1 && isCall(first);
  if (isTailCall && restarts(first, node, chunk)) return lowerRestart(first, context);
  if (isTailCall && bounces(first, node, chunk)) return lowerBounce(first, context);
  if (isTailCall || !context.features.hooks) return returning(lowerResults(values, context));
  const operands = new Operands(context);
  const results = operands.hold(() => lowerResults(values, context));
  return [
    ...operands.setup.flatMap(run),
    ...returning(at(context.site(place), context.callRuntime("returning", results))),
  ];
}
