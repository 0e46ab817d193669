import type { Variable } from "../analyze/facts.js";
import { typeOf } from "../analyze/types.js";
import { calleeName, isCall } from "../parse/ast.js";
import type * as Lua from "../parse/ast.js";
import {
  assign,
  at,
  binary,
  call,
  conditional,
  declare,
  element,
  isNil,
  member,
  NIL,
  not,
  prefix,
  run,
  text,
  when,
} from "../print/build.js";
import type { Binding, Expression, Statement } from "../print/tree.js";
import { declareLocal } from "./assignment.js";
import { lowerBlock } from "./block.js";
import { caller } from "./call.js";
import { variableName, type Context } from "./context.js";
import { lowerExpression } from "./expression.js";
import { lowerCondition } from "./logic.js";
import { Operands } from "./operands.js";
import { adjust, spreadInto } from "./values.js";

type Loop = Extract<Statement, { kind: "for" }>;

const BREAK: Statement = { kind: "break" };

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

function loop(head: Omit<Loop, "kind" | "body">, body: () => Statement[], context: Context): Statement {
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
  const test =
    knownStep === undefined ? conditional(binary(step, ">=", "0"), rising, falling) : knownStep >= 0 ? rising : falling;
  const copy = variable.isAssigned ? [declareLocal(node.name, counter)] : [];
  const head = { bindings: [...bindings, ...checks], test, update: binary(counter, "+=", step) };
  return loop(head, () => [...copy, ...lowerBlock(node.body, context)], context);
}

/** A way to step without calling the iterator, and how to tell at the start that it is the same. */
interface ShortCut {
  start: Expression;
  /** Leaves the key and the value in these, or breaks. */
  step: (walk: string, key: string, value: string) => Statement[];
  applies: (walk: string) => Expression;
}

function shortCutFor(node: Lua.GenericFor, [iterator, state, control]: string[], context: Context): ShortCut {
  const [first] = node.values;
  if (isCall(first) && calleeName(first) === "ipairs") {
    const listed = element(member(state, "Δarray"), binary(control, "-", "1"));
    return {
      start: context.callRuntime("isListWalk", iterator, state, control),
      applies: (walk) => walk,
      step: (_, key, value) => [
        ...run(assign(key, prefix("++", control))),
        ...run(assign(value, binary(listed, "??", context.callRuntime("rawGetNumber", state, control)))),
        when(isNil(value), [BREAK]),
      ],
    };
  }
  return {
    start: context.callRuntime("cursorFor", iterator, state, control),
    applies: (walk) => not(isNil(walk)),
    step: (walk, key, value) => [
      when(not(call(member(walk, "step"))), [BREAK]),
      ...run(assign(key, member(walk, "key"))),
      ...run(assign(value, member(walk, "value"))),
    ],
  };
}

function genericStep(
  node: Lua.GenericFor,
  [iterator, state, control]: string[],
  shortCut: ShortCut,
  walk: string,
  context: Context,
): Statement[] {
  const values = Array.from({ length: Math.max(2, node.names.length) }, () => context.temporary());
  const results = context.temporary();
  const site = context.site(node.values[node.values.length - 1]);
  const target = {
    callee: iterator,
    isFunction: false,
    leading: [],
    site: (argumentCount: number) => ({ ...site, call: { argumentCount, isTail: false } }),
  };
  const maySuspend = context.isGenerator && context.chunk.suspension.iteratorMaySuspend(node);
  const called = [
    ...run(assign(results, caller(target, context, maySuspend)([state, control]))),
    ...run(spreadInto(values.slice(0, node.names.length), results)),
    when(isNil(values[0]), [BREAK]),
    ...run(assign(control, values[0])),
  ];
  const walked = [
    ...shortCut.step(walk, values[0], values[1]),
    ...values.slice(2).flatMap((value) => run(assign(value, NIL))),
  ];
  return [
    when(shortCut.applies(walk), walked, called),
    ...node.names.map((name, position) => declareLocal(name, values[position])),
  ];
}

export function lowerGenericFor(node: Lua.GenericFor, context: Context): Statement[] {
  const operands = new Operands(context);
  const atoms = context.scoped(() => adjust(node.values, 3, operands, context));
  const names = ["iterator", "state", "control"].map((hint) => context.chunk.unique(hint));
  const walk = context.chunk.unique("walk");
  const shortCut = shortCutFor(node, names, context);
  const body = (): Statement[] => [
    ...context.scoped(() => genericStep(node, names, shortCut, walk, context)),
    ...lowerBlock(node.body, context),
  ];
  const bindings = names.map((name, position): Binding => [name, atoms[position]]);
  const state = declare("let", ...bindings, [walk, shortCut.start]);
  return [...operands.setup.flatMap(run), { kind: "block", body: [state, loop({}, body, context)] }];
}
