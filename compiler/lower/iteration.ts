// The generic `for`. `pairs` and `ipairs` are checked once, at the start, and then not called.
//
//   for k, v in pairs(t)    for (let walk = $walkPairs(pairs, t); walk.step(); ) { k = walk.key; v = walk.value; ... }
import { isMultiple } from "../analyze/types.js";
import { calleeName, isCall } from "../parse/ast.js";
import type * as Lua from "../parse/ast.js";
import {
  assign,
  at,
  binary,
  call,
  declare,
  element,
  isNil,
  member,
  NIL,
  not,
  prefix,
  run,
  when,
} from "../print/build.js";
import type { Binding, Expression, Statement } from "../print/tree.js";
import { declareLocal } from "./assignment.js";
import { lowerBlock } from "./block.js";
import { caller, lowerCall, lowerTarget } from "./call.js";
import type { Context } from "./context.js";
import { loop } from "./loops.js";
import { Operands } from "./operands.js";
import { adjust, spreadInto } from "./values.js";

const BREAK: Statement = { kind: "break" };

function bodyWith(node: Lua.GenericFor, values: Expression[], context: Context): Statement[] {
  return [
    ...node.names.map((name, position) => declareLocal(name, values[position])),
    ...lowerBlock(node.body, context),
  ];
}

/** Moves a cursor on, and leaves its key and value in the first two of `values`; or breaks. */
function stepCursor(walk: string, values: string[], node: Lua.GenericFor, context: Context): Statement[] {
  const entry = [member(walk, "key"), member(walk, "value")];
  return [
    when(not(at(context.site(node.values[0]), call(member(walk, "step")))), [BREAK]),
    ...values.flatMap((value, position) => run(assign(value, entry[position] ?? NIL))),
  ];
}

/** A loop over `pairs(t)` or `ipairs(t)`. */
function lowerWalk(node: Lua.GenericFor, start: Lua.Call, context: Context): Statement[] {
  const operands = new Operands(context);
  const [argument] = start.args;
  const [target, args] = context.scoped(() => [
    lowerTarget(start, operands, context, false),
    isCall(argument) && isMultiple(argument)
      ? operands.hold(() => lowerCall(argument, context))
      : operands.snapshot(argument),
  ]);
  const isList = calleeName(start) === "ipairs";
  const walk = context.chunk.unique("walk");
  const bindings: Binding[] = [
    [walk, at(target.site(1), context.callRuntime(isList ? "walkList" : "walkPairs", target.callee, args))],
  ];
  const setup = operands.setup.flatMap(run);
  if (!isList) {
    const test = at(context.site(start), call(member(walk, "step")));
    return [
      ...setup,
      loop({ bindings, test }, () => bodyWith(node, [member(walk, "key"), member(walk, "value")], context), context),
    ];
  }
  const [list, count] = [context.chunk.unique("list"), context.chunk.unique("count")];
  const [key, value] = context.scoped(() => [context.temporary(), context.temporary()]);
  const item = binary(
    element(member(list, "Δarray"), binary(count, "-", "1")),
    "??",
    context.callRuntime("rawGetNumber", list, count),
  );
  const counted = [...run(assign(key, prefix("++", count))), ...run(assign(value, item)), when(isNil(value), [BREAK])];
  const step = when(isNil(walk), counted, stepCursor(walk, [key, value], node, context));
  const state = declare("let", ...bindings, [list, args], [count, "0"]);
  return [
    ...setup,
    { kind: "block", body: [state, loop({}, () => [step, ...bodyWith(node, [key, value], context)], context)] },
  ];
}

/** A loop over any iterator. */
function lowerProtocol(node: Lua.GenericFor, context: Context): Statement[] {
  const operands = new Operands(context);
  const atoms = context.scoped(() => adjust(node.values, 3, operands, context));
  const [iterator, state, control, walk] = ["iterator", "state", "control", "walk"].map((hint) =>
    context.chunk.unique(hint),
  );
  const [values, step] = context.scoped((): [string[], Statement] => {
    const targets = node.names.map(() => context.temporary());
    const results = context.temporary();
    const place = context.site(node.values[node.values.length - 1]);
    const site = (argumentCount: number): typeof place => ({ ...place, call: { argumentCount, isTail: false } });
    const maySuspend = context.isGenerator && context.chunk.suspension.iteratorMaySuspend(node);
    const callIterator = caller({ callee: iterator, isFunction: false, leading: [], site }, context, maySuspend);
    const called = [
      ...run(assign(results, callIterator([state, control]))),
      ...run(spreadInto(targets, results)),
      when(isNil(targets[0]), [BREAK]),
      ...run(assign(control, targets[0])),
    ];
    return [targets, when(isNil(walk), called, stepCursor(walk, targets, node, context))];
  });
  const bindings = [iterator, state, control].map((name, position): Binding => [name, atoms[position]]);
  const start = declare("let", ...bindings, [walk, context.callRuntime("cursorFor", iterator, state, control)]);
  const repeated = loop({}, () => [step, ...bodyWith(node, values, context)], context);
  return [...operands.setup.flatMap(run), { kind: "block", body: [start, repeated] }];
}

export function lowerGenericFor(node: Lua.GenericFor, context: Context): Statement[] {
  const [start] = node.values;
  const isWalk =
    node.values.length === 1 &&
    node.names.length <= 2 &&
    start.kind === "Call" &&
    /^i?pairs$/.test(calleeName(start) ?? "") &&
    start.args.length === 1 &&
    start.args[0].kind !== "Vararg" &&
    !(context.isGenerator && context.chunk.suspension.iteratorMaySuspend(node));
  return isWalk ? lowerWalk(node, start, context) : lowerProtocol(node, context);
}
