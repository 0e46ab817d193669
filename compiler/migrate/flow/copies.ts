// Which code is followed once for each use. Followed once for all, it would mix up values that never meet.
import type { Variable } from "../../analyze/facts.js";
import { globalPath } from "../../analyze/paths.js";
import { calleeName, isCall } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { contains, is, type Node, type SourceFile } from "../source.js";
import { piecesOf } from "./texts.js";

const LONGEST_FUNCTION = 1600;
const LONGEST_LOOP = 700;

/** Whether it may be an argument of the function, or a part of one. */
function comesFromCaller(node: Lua.Expression, owner: Lua.FunctionExpression, seen = new Set<Variable>()): boolean {
  const test = (inner: Lua.Expression | string): boolean =>
    typeof inner === "object" && comesFromCaller(inner, owner, seen);
  switch (node.kind) {
    case "Name": {
      const { variable } = node;
      if (variable?.owner !== owner || seen.size === seen.add(variable).size) return false;
      return variable.isParameter || variable.sources.some(test);
    }
    case "Index":
    case "MethodCall":
      return test(node.object);
    case "Logical":
      return test(node.left) || test(node.right);
    case "Call":
      // A wrapper of `require` gives another module for each name.
      if (globalPath(node.callee) === "require") return node.args.flatMap(piecesOf).some(test);
      return test(node.callee) || (!globalPath(node.callee)?.startsWith("math.") && node.args.some(test));
    default:
      return node.kind === "Vararg";
  }
}

export function isRecursive({ facts: { name, calls } }: Lua.FunctionExpression): boolean {
  return name !== undefined && calls.some((call) => is(call, "Call") && calleeName(call) === name);
}

/** Whether what it makes or gives depends on what it is given, as with a function that makes classes, or a `map`. */
export function isGeneric(owner: Lua.FunctionExpression): boolean {
  if (!owner.facts.parent || owner.end - owner.start > LONGEST_FUNCTION) return false;
  if (isRecursive(owner)) return false;
  const given = (node: Lua.Expression | undefined): boolean => node !== undefined && comesFromCaller(node, owner);
  const isOwn = (node: Lua.Expression): boolean => is(node, "Name") && node.variable?.owner === owner;
  const { returns, calls, iterations } = owner.facts;
  return (
    returns.some(({ values }) => values.some(given)) ||
    (returns.length > 0 && iterations.some(({ values }) => given(values[0]))) ||
    calls.some((call) => {
      if (call.kind !== "Call") return false;
      if (globalPath(call.callee) !== "setmetatable") return is(call.callee, "Name") && given(call.callee);
      return call.args.length === 2 && (isOwn(call.args[1]) || given(call.args[1]));
    }) ||
    contains(owner, (node) => keyedTargets(node).some(({ object, key }) => given(object) && !is(key, "Number")))
  );
}

/** Each copy makes tables of its own. Only classes and their instances are worth very many. */
export function mostCopies(node: Lua.FunctionExpression | Lua.GenericFor): number {
  if (node.kind === "Function" && node.facts.mentions.has("setmetatable")) return 400;
  return contains(node, (inner) => is(inner, "Table")) ? 12 : 400;
}

function keyedTargets(node: Node): Lua.Index[] {
  return is(node, "Assignment")
    ? node.targets.flatMap((target) => (target.kind === "Index" && target.key.kind !== "String" ? [target] : []))
    : [];
}

/** Whether it is `target[key] = value`, with a loop's own two variables. */
export function copiesEntry(node: Node, { names }: Lua.GenericFor): boolean {
  if (!is(node, "Assignment") || node.targets.length > 1) return false;
  const [[target], [value]] = [keyedTargets(node), node.values];
  return (
    is(target?.key, "Name") &&
    is(value, "Name") &&
    target.key.variable === names[0].variable &&
    value.variable === names[1]?.variable
  );
}

/** Whether a loop stores under keys that it makes from this variable, other than by plain copying. */
export function storesByName(loop: Lua.GenericFor, { variable }: Lua.Name): boolean {
  const usesIt = ({ key }: Lua.Index): boolean => contains(key, (it) => is(it, "Name") && it.variable === variable);
  return (
    loop.end - loop.start <= LONGEST_LOOP &&
    contains(loop, (node) => keyedTargets(node).some(usesIt) && !copiesEntry(node, loop))
  );
}

/** The calls whose object gets another metatable, as a parent's does in a subclass's factory. */
export function reclassedCalls({ facts }: SourceFile): Lua.Expression[] {
  return facts.functions.flatMap(({ facts: { calls } }) =>
    calls.flatMap((call) => {
      const [object] = call.kind === "Call" && globalPath(call.callee) === "setmetatable" ? call.args : [];
      const sources = is(object, "Name") ? (object.variable?.sources ?? []) : [object];
      return sources.filter((source) => typeof source === "object" && isCall(source)) as Lua.Expression[];
    }),
  );
}
