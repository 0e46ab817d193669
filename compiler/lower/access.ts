// Reading and writing fields, items and globals.
//
//   t.x        t.x ?? $get_x(t)
//   t[i]       (i > 0 ? t.Δarray[i - 1] : undefined) ?? $index(t, i)
//   t.x = v    t.Δmeta.__newindex === undefined ? t.x = v : $setIndex(t, "x", v)
//
// None tests for nil: JavaScript throws, and the runtime words that error from the site.
import { globalPath } from "../analyze/paths.js";
import { typeOf } from "../analyze/types.js";
import type * as Lua from "../parse/ast.js";
import { after, arrow, assign, at, binary, call, conditional, declare, element, every } from "../print/build.js";
import { isNil, isType, member, NIL, not, text } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import type { Context } from "./context.js";
import { Operands } from "./operands.js";

/** Properties of JavaScript's strings, numbers and functions, which Lua must not see on them. */
const INHERITED_NAMES = new Set(
  `__defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ __proto__ anchor apply arguments at big bind blink
  bold call caller charAt charCodeAt codePointAt concat constructor endsWith fixed fontcolor fontsize hasOwnProperty
  includes indexOf isPrototypeOf isWellFormed italics lastIndexOf length link localeCompare match matchAll name normalize
  padEnd padStart propertyIsEnumerable prototype repeat replace replaceAll search slice small split startsWith strike sub
  substr substring sup toExponential toFixed toLocaleLowerCase toLocaleString toLocaleUpperCase toLowerCase toPrecision
  toString toUpperCase toWellFormed trim trimEnd trimLeft trimRight trimStart valueOf`.split(/\s+/),
);

/** Tables that are known to hold their own fields, so that a getter for each would be wasted. */
const LIBRARY = /^(love(\.\w+)?|math|string|table|bit|os|io|coroutine|debug)$/;

function isInherited(name: string): boolean {
  // A string's characters are properties too.
  return INHERITED_NAMES.has(name) || /^\d+$/.test(name);
}

function slowRead(object: Expression, key: Expression, context: Context): Expression {
  return context.suspendsInOperators
    ? context.delegate("indexSteps", object, key)
    : context.callRuntime("index", object, key);
}

function slowWrite(object: Expression, key: Expression, value: Expression, context: Context): Expression {
  return context.suspendsInOperators
    ? context.delegate("setIndexSteps", object, key, value)
    : context.callRuntime("setIndex", object, key, value);
}

/** A function that finds one key through `__index`. Each key has its own, so that each has its own inline caches. */
function getter(name: string, context: Context): string {
  return context.chunk.constant(`get ${name}`, /^\w+$/.test(name) ? `get_${name}` : "get", (self) => {
    const inherited = binary(member("parent", name), "??", call(self, context.callRuntime("climb", "parent")));
    const computed = conditional(isNil("parent"), NIL, context.callRuntime("index", "object", text(name)));
    return arrow(
      ["object"],
      [
        declare("const", ["parent", member(member("object", "Δmeta"), "__index")]),
        { kind: "return", value: conditional(isType("parent", "object"), inherited, computed) },
      ],
    );
  });
}

/** `object` is an atom. */
export function readField(object: Expression, name: string, context: Context, isLibrary = false): Expression {
  const isPlain = isLibrary || context.suspendsInOperators;
  const inherited = isPlain ? slowRead(object, text(name), context) : call(getter(name, context), object);
  const own = isInherited(name)
    ? conditional(isType(object, "object"), member(object, name), NIL)
    : member(object, name);
  return binary(own, "??", inherited);
}

/** Whether a key is a position that a list can have. `undefined` if it never is; no tests if it always is. */
function positionTests(object: Expression, node: Lua.Expression, key: Expression): Expression[] | undefined {
  // TypeScript would take the `t` of `t[t]` for a number.
  if (object === key) return undefined;
  if (node.kind === "Number") return node.value >= 1 && Number.isInteger(node.value) ? [] : undefined;
  const type = typeOf(node);
  if (type === "number") return [binary(key, ">", "0")];
  return type === "any" ? [isType(key, "number"), binary(key, ">", "0")] : undefined;
}

function item(object: Expression, node: Lua.Expression, key: Expression): Expression {
  return element(member(object, "Δarray"), node.kind === "Number" ? String(node.value - 1) : binary(key, "-", "1"));
}

export function lowerIndex(node: Lua.Index, context: Context): Expression {
  const operands = new Operands(context);
  const object = operands.object(node.object, [node.key]);
  const site = context.operation("__index", node, node.object);
  if (node.key.kind === "String") {
    const isLibrary = LIBRARY.test(globalPath(node.object) ?? "");
    return after(operands.setup, at(site, readField(object, node.key.value, context, isLibrary)));
  }
  const key = operands.operand(node.key);
  const tests = positionTests(object, node.key, key);
  const slow = slowRead(object, key, context);
  if (!tests) return after(operands.setup, at(site, slow));
  const listed = item(object, node.key, key);
  return after(
    operands.setup,
    at(site, binary(tests.length ? conditional(every(...tests), listed, NIL) : listed, "??", slow)),
  );
}

export function lowerGlobalRead(node: Lua.Name, context: Context): Expression {
  const { env } = context;
  return binary(
    member(env, node.name),
    "??",
    at(context.operation("__index", node), slowRead(env, text(node.name), context)),
  );
}

/** All three are atoms. */
export function writeField(object: Expression, name: string, value: Expression, context: Context): Expression {
  const slow = slowWrite(object, text(name), value, context);
  // Links between class tables depend on these two.
  if (name === "__index" || name === "__newindex") return slow;
  if (!context.features.guardedStores)
    return conditional(isType(object, "object"), assign(member(object, name), value), slow);
  const hasNoHandler = isNil(member(member(object, "Δmeta"), "__newindex"));
  // A field that the function also reads is most likely there already, and testing for that costs less.
  const isLikelyPresent = context.node.facts.mentions.has(name) && !isInherited(name);
  const test = isLikelyPresent ? binary(not(isNil(member(object, name))), "||", hasNoHandler) : hasNoHandler;
  return conditional(test, assign(member(object, name), value), slow);
}

function isAppend({ key }: Lua.Index): boolean {
  return key.kind === "Binary" && key.operator === "+" && key.left.kind === "Unary" && key.left.operator === "#";
}

/** `object`, `key` and `value` are atoms. */
export function writeIndex(
  target: Lua.Index,
  object: Expression,
  key: Expression,
  value: Expression,
  context: Context,
): Expression {
  if (target.key.kind === "String") return writeField(object, target.key.value, value, context);
  const slow = slowWrite(object, key, value, context);
  const tests = value === NIL || isAppend(target) ? undefined : positionTests(object, target.key, key);
  if (!tests) return slow;
  const listed = item(object, target.key, key);
  return conditional(every(...tests, not(isNil(listed)), not(isNil(value))), assign(listed, value), slow);
}
