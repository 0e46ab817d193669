// Expressions, as text. Each is written in parentheses wherever they might matter, and Prettier removes the rest.
import { isCall } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { isNil, isSite } from "../flow/graph.js";
import { isBuiltInGlobal } from "../flow/signatures.js";
import { fieldName, is, note } from "../source.js";
import { callForOne } from "./call.js";
import { functionValue } from "./function.js";
import { binary, condition, logical, unary } from "./operators.js";
import type { Scope } from "./scope.js";
import { tableValue } from "./table.js";
import { member, quote, templateText } from "./text.js";

const CONSTANTS = new Map(Object.entries({ "math.pi": "Math.PI", "math.huge": "Infinity" }));

export function helperCall(scope: Scope, name: string, ...args: string[]): string {
  return `${scope.helper(name)}(${args.join(", ")})`;
}

/** Where a global lives that no module declares. */
export function globalField(scope: Scope, name: string): string {
  if (name === "_G" || name === "love") return scope.helper(name === "_G" ? "lua" : name);
  return member(isBuiltInGlobal(name) ? scope.helper("lua") : scope.import(scope.project.layout.state, "G"), name);
}

function nameValue(scope: Scope, node: Lua.Name): string {
  if (node.name === "package" && !node.variable)
    note(scope.file, node, "A module runs once: clearing `package.loaded` does not run it again.");
  if (scope.plan.classes.named(node, scope.file)) return `${scope.identifier(node)}.prototype`;
  return node.variable || scope.plan.modules.global(node.name).owner
    ? scope.identifier(node)
    : globalField(scope, node.name);
}

/** Lua's position as an array's index. */
export function lessOne(scope: Scope, key: Lua.Expression): string {
  if (key.kind === "Number") return String(key.value - 1);
  // Adding 1 and taking it away may round a fraction, which is no position in a list.
  if (
    key.kind === "Binary" &&
    /^[-+]$/.test(key.operator) &&
    key.right.kind === "Number" &&
    Number.isInteger(key.right.value) &&
    scope.flow.only(key.left, "number")
  ) {
    const offset = (key.operator === "+" ? key.right.value : -key.right.value) - 1;
    return offset === 0
      ? expression(scope, key.left)
      : `${expression(scope, key.left)} ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
  }
  return `${expression(scope, key)} - 1`;
}

/** The plain form of `object[key]`, if it has one. */
export function plainIndex(scope: Scope, node: Lua.Index): string | undefined {
  const { plan, flow, file } = scope;
  const { object, key } = node;
  const name = fieldName(node);
  if (name !== undefined) {
    if (plan.classes.isResolved(node, file)) {
      const parent = plan.classes.superOf(node, file)?.parentNode;
      return expression(scope, parent ?? object);
    }
    const isStatic = plan.classes.named(object, file)?.members.some((it) => it.name === name && it.role === "static");
    if (isStatic) return member(scope.identifier(object as Lua.Name), name);
    return flow.hasPlainField(object, name) ? member(operand(scope, object), name) : undefined;
  }
  if (plan.tables.areNumbered(object)) return `${operand(scope, object)}[${expression(scope, key)}]`;
  if (plan.tables.areArrays(object) && flow.only(key, "number"))
    return `${operand(scope, object)}[${lessOne(scope, key)}]`;
  const atoms = flow.atoms(object);
  const areRecords =
    atoms.length > 0 &&
    atoms.every(
      (atom) =>
        isSite(atom) &&
        !plan.tables.isArray(atom) &&
        !plan.tables.isMap(atom) &&
        atom.metatables.atoms.size === 0 &&
        !plan.classes.bySite.has(atom) &&
        !flow.isMetatable(atom),
    );
  const texts = flow.values.get(key)?.texts;
  if (!areRecords || flow.atoms(key).length === 0 || !flow.only(key, "string") || texts?.some((text) => text in {}))
    return undefined;
  if (!texts)
    note(file, node, 'If this key is ever "constructor", "toString" or another member of every object, it finds that.');
  return `${operand(scope, object)}[${expression(scope, key)}]`;
}

/** An expression that `.` or `(` can follow. */
export function operand(scope: Scope, node: Lua.Expression): string {
  return node.kind === "Name" || node.kind === "Index" ? expression(scope, node) : `(${expression(scope, node)})`;
}

/** A table that gains its fields later needs its type stated. */
export function storedValue(scope: Scope, node: Lua.Expression): string {
  const text = expression(scope, node);
  const [site] = node.kind === "Table" && /^(\{|Object\.assign|\[\]$)/.test(text) ? scope.flow.atoms(node) : [];
  const isBareList = isSite(site) && scope.plan.tables.isArray(site) && site.stored.size === 0;
  const type = isSite(site) && !isBareList && !scope.types.isComplete(site) ? scope.types.of([site], scope) : "any";
  return /^(any$|LuaTable$|Record<)/.test(type) ? text : `(${text} as ${text === "[]" ? "unknown as " : ""}${type})`;
}

function numeral(scope: Scope, node: Lua.Span & { value: number }): string {
  const written = scope.source(node);
  const text = /^0x[\da-f]{1,13}$/i.test(written) ? written : Object.is(node.value, -0) ? "-0" : String(node.value);
  return text.startsWith("-") ? `(${text})` : text;
}

export function expression(scope: Scope, node: Lua.Expression): string {
  switch (node.kind) {
    case "Nil":
      return "undefined";
    case "Boolean":
      return String(node.value);
    case "Number":
      return numeral(scope, node);
    case "String":
      return scope.source(node).startsWith("[") && node.value.includes("\n")
        ? `\`${templateText(node.value, { keepsLines: true })}\``
        : quote(node.value);
    case "Vararg":
      return /^\[".*"\]$/.test(scope.current.rest) ? scope.current.rest.slice(1, -1) : `${scope.current.rest}[0]`;
    case "Function":
      return functionValue(scope, node);
    case "Table":
      return tableValue(scope, node);
    case "Name":
      return nameValue(scope, node);
    case "Index":
      if (
        fieldName(node) &&
        scope.flow.isLibraryPath(node) &&
        CONSTANTS.has(scope.source(node)) &&
        !scope.flow.library("math").stored.has(fieldName(node)!)
      )
        return CONSTANTS.get(scope.source(node))!;
      if (scope.plan.tables.areMaps(node.object))
        return `${operand(scope, node.object)}.get(${expression(scope, node.key)})`;
      return (
        plainIndex(scope, node) ?? helperCall(scope, "get", expression(scope, node.object), expression(scope, node.key))
      );
    case "Call":
    case "MethodCall":
      return callForOne(scope, node);
    case "Parentheses":
      return expression(scope, node.inner);
    case "Binary":
      return binary(scope, node);
    case "Logical":
      return logical(scope, node);
    case "Unary":
      return node.operator === "not" ? condition(scope, node.operand, false) : unary(scope, node);
    default:
      throw new Error(`A ${node.kind} cannot be migrated, and its file should have been kept.`);
  }
}

export function mayBeNil({ flow }: Scope, node: Lua.Expression): boolean {
  const atoms = [...(flow.values.get(node)?.atoms ?? [])];
  return (
    atoms.some((atom) => isNil(atom) || atom === "unknown") ||
    (atoms.length === 0 && (isCall(node) || is(node, "Index")))
  );
}
