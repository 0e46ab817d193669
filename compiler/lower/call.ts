// Calls. Each gives the callee's results as they are returned.
//
//   f(x)       (typeof f === "function" ? f : $callable(f))(x)
//   f(g())     $1 = g(), Array.isArray($1) ? f(...$1) : f($1)
//   in a twin  $2 = $twinOf(f), $3 = ($2 ?? f)(x), $2 === undefined ? $3 : yield* $3
import { globalPath } from "../analyze/paths.js";
import { isMultiple, typeOf } from "../analyze/types.js";
import { isCall } from "../parse/ast.js";
import type * as Lua from "../parse/ast.js";
import { after, array, assign, at, binary, conditional, every, isNil, isType, member, prefix } from "../print/build.js";
import type { Expression, Site } from "../print/tree.js";
import { readField } from "./access.js";
import type { Context } from "./context.js";
import { Operands } from "./operands.js";
import { isArray, lowerItems } from "./values.js";

type AnyCall = Lua.Call | Lua.MethodCall;

/** A call whose callee has been evaluated. */
export interface Target {
  /** An atom. */
  callee: Expression;
  isFunction: boolean;
  /** `self`, for a method. */
  leading: Expression[];
  /** The site for a call with this many arguments. */
  site: (argumentCount: number) => Site;
}

/** A minifier moves a function to its only call, and that call's site would be lost. */
function isOnlyUse(callee: Lua.Expression): boolean {
  return callee.kind === "Name" && callee.variable?.calls.length === 1 && !callee.variable.isCaptured;
}

export function lowerTarget(node: AnyCall, operands: Operands, context: Context, isTail: boolean): Target {
  const owner = context.node.facts.id;
  const siteAt =
    (offset: number, name: string | undefined) =>
    (argumentCount: number): Site => ({
      offset,
      owner,
      operands: [name],
      call: { argumentCount, isTail },
    });
  if (node.kind === "Call") {
    const callee = node.callee.kind === "Name" ? operands.snapshot(node.callee, node.args) : operands.copy(node.callee);
    const site = siteAt(node.callee.end - 1, context.describe(node.callee));
    return { callee, isFunction: typeOf(node.callee) === "function" && !isOnlyUse(node.callee), leading: [], site };
  }
  const object =
    node.object.kind === "Name" ? operands.snapshot(node.object, [node.method, node]) : operands.copy(node.object);
  const callee = operands.hold(() =>
    at(context.operation("__index", node.method, node.object), readField(object, node.method.value, context)),
  );
  return {
    callee,
    isFunction: false,
    leading: [object],
    site: siteAt(node.method.end - 1, `method '${node.method.value}'`),
  };
}

/** The function to call. Engines place a call at the end of this, so that is where the site's mark goes. */
export function checkedCallee({ callee, isFunction }: Target, site: Site, context: Context): Expression {
  return isFunction
    ? at(site, callee)
    : conditional(isType(callee, "function"), callee, at(site, context.callRuntime("callable", callee)));
}

function isSpread(argument: Expression): boolean {
  return typeof argument === "object" && argument.kind === "prefix" && argument.operator === "...";
}

/**
 * Returns a function that writes the call for given arguments.
 * Lower those only afterwards, so that they keep clear of this call's temporaries.
 */
export function caller(target: Target, context: Context, maySuspend: boolean): (args: Expression[]) => Expression {
  const [plain, twin] = maySuspend ? [context.temporary(), context.temporary()] : [];
  return (written) => {
    const args = [...target.leading, ...written];
    const site = target.site(args.filter((argument) => !isSpread(argument)).length);
    const callee = checkedCallee(target, site, context);
    if (plain === undefined || twin === undefined) return { kind: "call", callee, args };
    const setup = [
      assign(plain, callee),
      assign(twin, context.callRuntime("twinOf", plain)),
      assign(plain, { kind: "call", callee: at(site, binary(twin, "??", plain)), args }),
    ];
    return after(setup, conditional(isNil(twin), plain, at(site, prefix("yield* ", plain))));
  };
}

/** `coroutine.yield(...)`, without a generator of its own. */
function yieldDirectly(target: Target, args: Expression[], otherwise: Expression, context: Context): Expression {
  const isReal = every(
    binary(target.callee, "===", context.runtime("yieldValues")),
    member(context.runtime("pausing"), "everywhere"),
  );
  const values = args.length === 0 ? context.runtime("none") : args.length === 1 ? args[0] : array(args);
  return conditional(isReal, at(target.site(args.length), prefix("yield ", values)), otherwise);
}

export function lowerCall(node: AnyCall, context: Context, isTail = false): Expression {
  return context.scoped(() => {
    const operands = new Operands(context);
    const target = lowerTarget(node, operands, context, isTail);
    const maySuspend = context.isGenerator && context.chunk.suspension.maySuspend(node);
    const call = caller(target, context, maySuspend);
    const last = node.args.at(-1);
    const endsInMany = last !== undefined && isMultiple(last);
    const atoms = (count: number): Expression[] =>
      node.args.slice(0, count).map((argument) => operands.snapshot(argument, node.args));
    if (endsInMany && isCall(last)) {
      // Spreading is slow, and most calls give one result.
      const fixed = atoms(node.args.length - 1);
      const results = operands.hold(() => lowerCall(last, context));
      return after(
        operands.setup,
        conditional(isArray(results), call([...fixed, prefix("...", results)]), call([...fixed, results])),
      );
    }
    if (maySuspend && !endsInMany && node.kind === "Call" && globalPath(node.callee) === "coroutine.yield") {
      const args = atoms(node.args.length);
      return after(operands.setup, yieldDirectly(target, args, call(args), context));
    }
    return after(operands.setup, call(lowerItems(node.args, context)));
  });
}
