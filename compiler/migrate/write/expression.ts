// Expressions, as text. Each is written in parentheses wherever they might matter, and Prettier removes the rest.
import { isCall } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { isNil, isSite } from "../flow/graph.js";
import { isBuiltInGlobal } from "../flow/signatures.js";
import { fieldName, is } from "../source.js";
import { callForOne, values } from "./call.js";
import { functionValue } from "./function.js";
import { binary, condition, logical, unary } from "./operators.js";
import type { Scope } from "./scope.js";
import { member, propertyKey, quote, templateText } from "./text.js";

export function helperCall(scope: Scope, name: string, ...args: string[]): string {
  return `${scope.helper(name)}(${args.join(", ")})`;
}

/** Where a global lives that no module declares. */
export function globalField(scope: Scope, name: string): string {
  if (name === "_G" || name === "love") return scope.helper(name === "_G" ? "lua" : name);
  return member(isBuiltInGlobal(name) ? scope.helper("lua") : scope.import(scope.project.layout.state, "G"), name);
}

function nameValue(scope: Scope, node: Lua.Name): string {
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

/** Whether `object.name` means in JavaScript what it does in Lua. */
export function isPlainField(scope: Scope, object: Lua.Expression, name: string): boolean {
  if (name in {} || name === "__index" || name === "__newindex") return false;
  const atoms = scope.flow.atoms(object);
  const isForeign = (atom: (typeof atoms)[0]): boolean =>
    atom === "string" || (typeof atom === "object" && atom.kind === "object");
  const couldBeMethod =
    name in String.prototype ||
    /^(type|typeOf|release|(get|set|is)[A-Z]\w*)$/.test(name) ||
    scope.flow.isMethodName(name);
  return !couldBeMethod || !atoms.some((atom) => isForeign(atom) || atom === "unknown");
}

/** The plain form of `object[key]`, if it has one. */
export function plainIndex(scope: Scope, node: Lua.Index): string | undefined {
  const { plan, flow, file } = scope;
  const { object, key } = node;
  const name = fieldName(node);
  if (name !== undefined) {
    const parent = plan.classes.superOf(node, file)?.parentNode;
    if (parent) return expression(scope, parent);
    const isStatic = plan.classes.named(object, file)?.members.some((it) => it.name === name && it.role === "static");
    if (isStatic) return member(scope.identifier(object as Lua.Name), name);
    return isPlainField(scope, object, name) ? member(operand(scope, object), name) : undefined;
  }
  if (plan.areArrays(object) && flow.only(key, "number")) return `${operand(scope, object)}[${lessOne(scope, key)}]`;
  const atoms = flow.atoms(object);
  const areRecords =
    atoms.length > 0 &&
    atoms.every(
      (atom) =>
        isSite(atom) &&
        !plan.isArray(atom) &&
        atom.metatables.atoms.size === 0 &&
        !plan.classes.bySite.has(atom) &&
        !flow.isMetatable(atom),
    );
  return areRecords && flow.atoms(key).length > 0 && flow.only(key, "string")
    ? `${operand(scope, object)}[${expression(scope, key)}]`
    : undefined;
}

/** An expression that `.` or `(` can follow. */
export function operand(scope: Scope, node: Lua.Expression): string {
  return node.kind === "Name" || node.kind === "Index" ? expression(scope, node) : `(${expression(scope, node)})`;
}

/** A constructor's items with their comments, on lines of their own if they were. */
function items(
  scope: Scope,
  node: Lua.TableConstructor,
  listed: Lua.TableConstructor["items"],
  write: (item: Lua.TableConstructor["items"][0]) => string,
): string {
  if (!/[\r\n]/.test(scope.source(node))) return listed.map(write).join(", ");
  let from = node.start;
  const lines = listed.map((item) => scope.comments.around(from, item, () => ((from = item.start), `${write(item)},`)));
  return `\n${lines.join("")}${scope.comments.between(from, node.end)}`;
}

export function tableValue(scope: Scope, node: Lua.TableConstructor): string {
  const last = node.items.at(-1);
  const positional = (item: Lua.Expression | Lua.KeyedItem): string =>
    item === last ? values(scope, [item as Lua.Expression])[0] : expression(scope, item as Lua.Expression);
  if (scope.plan.isArray(scope.flow.atoms(node)[0])) return `[${items(scope, node, node.items, positional)}]`;
  if (node.items.every((item) => item.kind === "Keyed" && item.key.kind === "String")) {
    const names = node.items.map((item) => ((item as Lua.KeyedItem).key as Lua.StringLiteral).value);
    const field = (item: Lua.Expression | Lua.KeyedItem): string => {
      const at = node.items.indexOf(item);
      const [key, value] = [propertyKey(names[at]), expression(scope, (item as Lua.KeyedItem).value)];
      // TypeScript refuses a name that is given twice, as Lua allows.
      return names.indexOf(names[at]) < at
        ? `...({ ${key}: ${value} } as object)`
        : key === value && /^\w+$/.test(key) && !/^(this|true|false|undefined|Infinity)$/.test(key)
          ? key
          : `${key}: ${value}`;
    };
    return `{${items(scope, node, node.items, field)}}`;
  }
  const keyed = node.items.filter((item) => item.kind === "Keyed");
  const list = node.items.filter((item) => item.kind !== "Keyed").map(positional);
  const entry = (item: Lua.Expression | Lua.KeyedItem): string =>
    `[${expression(scope, (item as Lua.KeyedItem).key)}, ${expression(scope, (item as Lua.KeyedItem).value)}]`;
  return helperCall(scope, "tableWith", `[${list.join(", ")}]`, items(scope, node, keyed, entry));
}

/** A table that gains its fields later needs its type stated. */
export function storedValue(scope: Scope, node: Lua.Expression): string {
  const text = expression(scope, node);
  const [site] = node.kind === "Table" && text.startsWith("{") ? scope.flow.atoms(node) : [];
  const type = isSite(site) && !scope.types.isComplete(site) ? scope.types.of([site], scope) : "any";
  return /^(any$|LuaTable$|Record<)/.test(type) ? text : `(${text} as ${type})`;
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
