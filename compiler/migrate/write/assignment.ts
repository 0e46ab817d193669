// Declarations and assignments.
import type * as Lua from "../../parse/ast.js";
import { isAppend } from "../flow/lists.js";
import { contains, fieldName, is, isSimple } from "../source.js";
import { valueList } from "./call.js";
import { expression, helperCall, mayBeNil, operand, plainIndex, storedValue } from "./expression.js";
import { canBeDeclared, functionDeclaration } from "./function.js";
import { fallback, plainArithmetic } from "./operators.js";
import type { Scope } from "./scope.js";

/** Marks the declaration of an alias such as `lg = love.graphics`, which goes if direct calls leave it unused. */
export const ALIAS_MARK = /\0(\d+)\0([^\0]*)\0/g;

type Target = Lua.Name | Lua.Index;

export function typeOfName(scope: Scope, name: Lua.Name): string {
  return name.variable
    ? scope.types.ofVariable(name, scope)
    : scope.types.of(scope.flow.field(scope.flow.globals, name.name).atoms, scope);
}

export function exportWord(scope: Scope, { variable, name }: Lua.Name): string {
  return !variable && scope.plan.modules.global(name).reads.some(({ file }) => file !== scope.file) ? "export " : "";
}

function declareOne(scope: Scope, name: Lua.Name, value: Lua.Expression | undefined): string {
  const isConstant = scope.plan.modules.isAssignedOnce(name);
  const identifier = name.variable ? scope.names.get(name.variable)! : scope.identifier(name);
  const start = exportWord(scope, name);
  if (isConstant && is(value, "Function") && canBeDeclared(scope, value))
    return start + functionDeclaration(scope, identifier, value);
  const text = value && value.kind !== "Nil" ? storedValue(scope, value) : undefined;
  const isEvident =
    text !== undefined &&
    (is(value, "Table") ? /^(\(.* as [^()]+\)$|new Map<)/s.test(text) : isConstant && !scope.givesAny(text));
  const type = isEvident ? "" : typeOfName(scope, name);
  const annotation =
    type === "" ||
    (text !== undefined &&
      (scope.givesAny(text) ? type === "any" : /^(number|string|boolean)$/.test(type) && value!.kind !== "Index"))
      ? ""
      : `: ${type}`;
  if (text === undefined) return `${start}let ${identifier}${annotation};`;
  const code = `${start}${isConstant ? "const" : "let"} ${identifier}${annotation} = ${text};`;
  return name.variable && isConstant && scope.flow.isLibraryPath(value!)
    ? `\0${scope.file.facts.variables.indexOf(name.variable)}\0${code}\0`
    : code;
}

function discard(scope: Scope, nodes: Lua.Expression[]): string[] {
  return nodes.filter((node) => !isSimple(node)).map((node) => `void (${expression(scope, node)});`);
}

function isOpen(scope: Scope, count: number, given: Lua.Expression[]): boolean {
  return count > given.length && given.length > 0 && scope.plan.conventions.isMultiple(given.at(-1)!);
}

export function declare(scope: Scope, names: Lua.Name[], given: Lua.Expression[]): string {
  if (!isOpen(scope, names.length, given)) {
    return [
      ...names.map((name, at) => declareOne(scope, name, given[at])),
      ...discard(scope, given.slice(names.length)),
    ].join("\n");
  }
  const word = names.every((name) => scope.plan.modules.isAssignedOnce(name)) ? "const" : "let";
  const start = names.some((name) => exportWord(scope, name)) ? "export " : "";
  return `${start}${word} [${names.map((name) => scope.identifier(name)).join(", ")}] = ${valueList(scope, given)};`;
}

/** What can stand left of `=`, if a plain store does what Lua's does. */
function place(scope: Scope, target: Target, value: Lua.Expression | undefined): string | undefined {
  if (target.kind === "Name") return expression(scope, target);
  const name = fieldName(target);
  const uncovers = name !== undefined && (!value || mayBeNil(scope, value)) && scope.flow.inherits(target.object, name);
  return uncovers ? undefined : plainIndex(scope, target);
}

function store(scope: Scope, target: Target, value: Lua.Expression | undefined, text: () => string): string {
  const left = place(scope, target, value);
  const isKeyed = is(target, "Index") && !is(target.key, "String") && !scope.plan.tables.areArrays(target.object);
  if (left !== undefined) return isKeyed && is(value, "Nil") ? `delete ${left};` : `${left} = ${text()};`;
  const { object, key } = target as Lua.Index;
  if (value && scope.plan.tables.areMaps(object)) {
    if (value.kind === "Nil") return `${operand(scope, object)}.delete(${expression(scope, key)});`;
    if (!mayBeNil(scope, value)) return `${operand(scope, object)}.set(${expression(scope, key)}, ${text()});`;
  }
  return `${helperCall(scope, "set", expression(scope, object), expression(scope, key), text())};`;
}

function assignOne(scope: Scope, target: Target, value: Lua.Expression | undefined): string {
  if (
    target.kind === "Index" &&
    value &&
    isAppend(target, scope.file) &&
    scope.plan.tables.areArrays(target.object, { withoutGaps: true })
  ) {
    const [list, item] = [operand(scope, target.object), storedValue(scope, value)];
    return mayBeNil(scope, value) ? `${helperCall(scope, "insert", list, item)};` : `${list}.push(${item});`;
  }
  if (is(value, "Binary") && isSimple(target) && scope.source(value.left) === scope.source(target)) {
    const [operator, left] = [plainArithmetic(scope, value), place(scope, target, value)];
    if (operator && left) return `${left} ${operator}= ${expression(scope, value.right)};`;
  }
  const isDefault = is(value, "Logical") && value.operator === "or" && !scope.flow.may(value.left, "boolean");
  if (isDefault && is(target, "Name") && scope.source(value.left) === target.name)
    return `${expression(scope, target)} ??= ${fallback(scope, value)};`;
  return store(scope, target, value, () => (value ? storedValue(scope, value) : "undefined"));
}

/** Whether storing one at a time could change what a later value or target is. */
function areEntangled({ flow }: Scope, targets: Target[], given: Lua.Expression[]): boolean {
  const names = targets.flatMap((target) => (target.kind === "Name" ? [target.name] : []));
  const mayMeet = (a: Lua.Index, b: Lua.Index): boolean => {
    const [left, right] = [a, b].map((it) => fieldName(it) ?? (flow.only(it.key, "number") ? 0 : undefined));
    return left === right || left === undefined || right === undefined;
  };
  const wordOf = (node: Target): string | undefined => (is(node, "Name") ? node.name : fieldName(node));
  const isStored = (read: Target, target: Target): boolean =>
    is(read, "Index") && is(target, "Index") ? mayMeet(read, target) : wordOf(read) === wordOf(target);
  const reads = (node: Lua.Expression, at: number): boolean =>
    contains(node, (inner) => {
      if (is(inner, "Call") || is(inner, "MethodCall")) return true;
      if (is(inner, "Unary") && inner.operator === "#")
        return targets.slice(0, at).some((it) => wordOf(it) === undefined);
      return (
        (is(inner, "Name") || is(inner, "Index")) && targets.slice(0, at).some((target) => isStored(inner, target))
      );
    });
  return (
    new Set(names).size < names.length ||
    given.some((value, at) => at > 0 && reads(value, at)) ||
    targets.some(
      (target, at) =>
        targets.length > 1 && target.kind === "Index" && (reads(target.object, at) || reads(target.key, at)),
    )
  );
}

export function assign(scope: Scope, node: Lua.Assignment): string {
  const { targets, values: given } = node;
  const isDeclared = (target: Target): boolean =>
    target.kind === "Name" && !target.variable && scope.plan.modules.global(target.name).declaration === node;
  if (targets.every(isDeclared)) return declare(scope, targets as Lua.Name[], given);
  if (given.length === targets.length && given.every(({ kind }) => kind === "Number" || kind === "String")) {
    return targets
      .map((target, at) =>
        isDeclared(target) ? declareOne(scope, target as Lua.Name, given[at]) : assignOne(scope, target, given[at]),
      )
      .join("\n");
  }
  const early = targets
    .filter(isDeclared)
    .map(
      (target) =>
        `${exportWord(scope, target as Lua.Name)}let ${scope.identifier(target as Lua.Name)}: ${typeOfName(scope, target as Lua.Name)};\n`,
    )
    .join("");
  const open = isOpen(scope, targets.length, given);
  if (!open && given.length <= targets.length && !areEntangled(scope, targets, given))
    return early + targets.map((target, at) => assignOne(scope, target, given[at])).join("\n");
  const list = open ? valueList(scope, given) : `[${given.map((value) => storedValue(scope, value)).join(", ")}]`;
  const places = targets.map((target, at) => place(scope, target, open ? undefined : given[at]));
  if (!areEntangled(scope, targets, []) && !places.includes(undefined))
    return `${early}[${places.join(", ")}] = ${list};`;
  // Lua works out every table and key before it stores anything, and then stores from the right.
  const isIndependent = [targets, targets.toReversed()].every((order) => !areEntangled(scope, order, []));
  const [held, results] = [scope.temporary("targets"), scope.temporary("values")];
  const parts = targets.flatMap((target) =>
    target.kind === "Index" && !isIndependent ? [target.object, target.key] : [],
  );
  const stores = targets.map((target, at) => {
    if (target.kind === "Name" || isIndependent) return store(scope, target, undefined, () => `${results}[${at}]`);
    const [object, key] = [target.object, target.key].map((part) => `${held}[${parts.indexOf(part)}]`);
    if (scope.plan.tables.areNumbered(target.object)) return `${object}[${key}] = ${results}[${at}];`;
    return `${helperCall(scope, "set", object, key, `${results}[${at}]`)};`;
  });
  const holding =
    parts.length > 0 ? `const ${held}: any[] = [${parts.map((part) => expression(scope, part)).join(", ")}];\n` : "";
  return `${early}{\n${holding}const ${results}: any[] = ${list};\n${stores.reverse().join("\n")}\n}`;
}
