import type { Variable } from "../analyze/facts.js";
import { typeOf } from "../analyze/types.js";
import type * as Lua from "../parse/ast.js";
import { at, binary, conditional, member, prefix, run, text, when } from "../print/build.js";
import type { Binding, Expression, Statement } from "../print/tree.js";
import { declareLocal } from "./assignment.js";
import { lowerBlock } from "./block.js";
import { variableName, type Context } from "./context.js";
import { lowerExpression } from "./expression.js";
import { lowerCondition } from "./logic.js";

type Loop = Extract<Statement, { kind: "for" }>;

/** What each turn of a loop starts with, where the loop must let the page or other threads run. */
export function pauseCheck(context: Context): Statement[] {
  if (!context.isGenerator) return [];
  const tests: Expression[] = [];
  if (context.chunk.suspension.presentsInLoop(context.node)) tests.push(member(context.runtime("pausing"), "wanted"));
  if (context.features.threads) tests.push(context.callRuntime("shouldPause"));
  if (tests.length === 0) return [];
  const pause = run(prefix("yield ", context.runtime("PAUSE")));
  return [
    when(
      tests.reduce((one, other) => binary(one, "||", other)),
      pause,
    ),
  ];
}

export function loop(head: Omit<Loop, "kind" | "body">, body: () => Statement[], context: Context): Statement {
  const outer = context.loopLabel;
  const label = (context.loopLabel = context.node.facts.hasGoto ? context.chunk.unique("loop") : undefined);
  const statements = [...pauseCheck(context), ...body()];
  context.loopLabel = outer;
  return { kind: "for", label, ...head, body: statements };
}

export function lowerWhile(condition: Lua.Expression, body: Lua.Statement[], context: Context): Statement {
  return loop({ test: lowerCondition(condition, context) }, () => lowerBlock(body, context), context);
}

export function lowerRepeat(body: Lua.Statement[], condition: Lua.Expression, context: Context): Statement {
  // The condition sees the body's locals, so it goes inside.
  const test = (): Statement[] => [
    when(lowerCondition(condition, context), [{ kind: "break", label: context.loopLabel }]),
  ];
  return loop({}, () => lowerBlock(body, context, test), context);
}

export function lowerNumericFor(node: Lua.NumericFor, context: Context): Statement {
  const variable = node.name.variable as Variable;
  const counter = variable.isAssigned ? context.chunk.unique("counter") : variableName(variable);
  const bindings: Binding[] = [];
  const checks: Binding[] = [];
  const site = context.site(node.step ?? node.limit);
  /** All three are evaluated before any is checked. */
  const bound = (value: Lua.Expression, role: string, name?: string): Expression => {
    if (value.kind === "Number" && name === undefined) return lowerExpression(value, context);
    const checked = name ?? context.chunk.unique("bound");
    const isNumber = typeOf(value) === "number";
    const given = isNumber ? checked : context.chunk.unique("given");
    bindings.push([given, lowerExpression(value, context)]);
    if (!isNumber) checks.push([checked, at(site, context.callRuntime("loopNumber", given, text(role)))]);
    return checked;
  };
  bound(node.first, "initial value", counter);
  const limit = bound(node.limit, "limit");
  const step = node.step ? bound(node.step, "step") : "1";
  const [rising, falling] = [binary(counter, "<=", limit), binary(counter, ">=", limit)];
  const knownStep = !node.step ? 1 : node.step.kind === "Number" ? node.step.value : undefined;
  // LuaJIT goes by the step's sign bit, so -0 counts down.
  const rises = binary(binary(step, ">", "0"), "||", binary(binary("1", "/", step), ">", "0"));
  const test = knownStep ? (knownStep > 0 ? rising : falling) : conditional(rises, rising, falling);
  const copy = variable.isAssigned ? [declareLocal(node.name, counter)] : [];
  const head = { bindings: [...bindings, ...checks], test, update: binary(counter, "+=", step) };
  return loop(head, () => [...copy, ...lowerBlock(node.body, context)], context);
}
