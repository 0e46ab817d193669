import type { Variable } from "../analyze/facts.js";
import { isMultiple } from "../analyze/types.js";
import type * as Lua from "../parse/ast.js";
import { assign, at, declare, NIL, run } from "../print/build.js";
import type { Expression, Site, Statement } from "../print/tree.js";
import { writeField, writeIndex } from "./access.js";
import { variableName, type Context } from "./context.js";
import { lowerExpression } from "./expression.js";
import { isLiteral, Operands } from "./operands.js";
import { lowerEmptyObject } from "./table.js";
import { adjust } from "./values.js";

export function declareLocal(name: Lua.Name, value: Expression): Statement {
  const variable = name.variable as Variable;
  return declare(variable.isAssigned ? "let" : "const", [variableName(variable), value]);
}

function initialValue(name: Lua.Name, value: Lua.Expression | undefined, context: Context): Expression {
  if (!value) return NIL;
  const isObject = value.kind === "Table" && value.items.length === 0 && name.variable?.getsFields;
  return isObject && context.node.facts.parent ? lowerEmptyObject(value, context) : lowerExpression(value, context);
}

export function lowerLocal({ names, values }: Lua.Local, context: Context): Statement[] {
  const last = values.at(-1);
  const isOneEach = values.length === names.length || (values.length < names.length && !(last && isMultiple(last)));
  // Each variable has a name of its own, so a later value cannot see an earlier variable by mistake.
  if (isOneEach)
    return names.map((name, position) => declareLocal(name, initialValue(name, values.at(position), context)));
  const operands = new Operands(context);
  const atoms = adjust(values, names.length, operands, context);
  return [...operands.setup.flatMap(run), ...names.map((name, position) => declareLocal(name, atoms[position]))];
}

/** Keeps the mark with the test, when a choice becomes an `if`. */
function marked(site: Site, store: Expression): Expression {
  if (typeof store === "string" || store.kind !== "conditional") return at(site, store);
  return { ...store, test: at(site, store.test), then: at(site, store.then), otherwise: at(site, store.otherwise) };
}

/** Evaluates a target's table and key, and returns a function that stores an atom there. */
function prepare(
  node: Lua.Assignment,
  target: Lua.Name | Lua.Index,
  operands: Operands,
  context: Context,
): (value: Expression) => Expression {
  if (target.kind === "Name") {
    const { variable, name } = target;
    return (value) =>
      variable
        ? assign(variableName(variable), value)
        : marked(context.operation("__newindex", node), writeField(context.env, name, value, context));
  }
  // In `t[i], i = a, b` the key is the old `i`.
  const isAlsoAssigned = (part: Lua.Expression): boolean =>
    part.kind === "Name" && node.targets.some((other) => other.kind === "Name" && other.variable === part.variable);
  const later = [...node.targets.slice(node.targets.indexOf(target) + 1), target.key, ...node.values];
  const object = isAlsoAssigned(target.object) ? operands.copy(target.object) : operands.object(target.object, later);
  const key = isAlsoAssigned(target.key) ? operands.copy(target.key) : operands.operand(target.key, later);
  // A function statement fails on its first line.
  const [value] = node.values;
  const place = value.kind === "Function" && value.start === node.start ? target : node;
  const site = context.operation("__newindex", place, target.object);
  return (stored) => marked(site, writeIndex(target, object, key, stored, context));
}

export function lowerAssignment(node: Lua.Assignment, context: Context): Statement[] {
  const { targets, values } = node;
  const operands = new Operands(context);
  const stores = targets.map((target) => prepare(node, target, operands, context));
  const [target] = targets;
  let atoms: Expression[];
  if (targets.length > 1 || values.length > 1) atoms = adjust(values, targets.length, operands, context);
  else if (isLiteral(values[0]) || (target.kind === "Name" && target.variable))
    atoms = [lowerExpression(values[0], context)];
  else atoms = [operands.operand(values[0])];
  // LuaJIT stores from right to left.
  return [...operands.setup, ...stores.map((store, position) => store(atoms[position])).reverse()].flatMap(run);
}
