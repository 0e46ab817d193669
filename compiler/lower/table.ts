// Table constructors.
//
//   { x = 1, y = 2 }    new $Shape(1, 2)
//   { 1, 2 }            new $Table([1, 2])
import { isAlwaysTrue, isMultiple, typeOf } from "../analyze/types.js";
import type * as Lua from "../parse/ast.js";
import { after, array, assign, at, call, member, NIL, run, text } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import type { Context } from "./context.js";
import { lowerExpression } from "./expression.js";
import { Operands } from "./operands.js";
import { lowerItems } from "./values.js";

/** More fields than this make a dictionary, not a record. */
const WIDEST_SHAPE = 100;

/** A constructor for records with these fields. Without any, it is a new one, which learns its size from its use. */
function shape(names: string[], key: string, context: Context): string {
  return context.chunk.constant(`shape ${key}`, "Shape", () => {
    const parameters = names.map((_, position) => `value${position}`);
    const fields: [string, Expression][] = [
      ["Δarray", context.runtime("NO_ITEMS")],
      ["Δhash", NIL],
      ["Δmeta", context.runtime("NO_METATABLE")],
      ...names.map((name, position): [string, Expression] => [name, parameters[position]]),
    ];
    const body = fields.flatMap(([name, value]) => run(assign(member("this", name), value)));
    const shared = names.length > 0 ? key : "";
    return context.callRuntime("shape", text(shared), { kind: "function", form: "constructor", parameters, body });
  });
}

/** `{}` where it is known to get fields, as an object of a class does. */
export function lowerEmptyObject(node: Lua.Span, context: Context): Expression {
  return { kind: "new", callee: shape([], String(node.start), context), args: [] };
}

/** The named fields that a constructor starts with. */
function leadingFields(items: Lua.TableConstructor["items"]): Map<string, Lua.Expression> {
  const fields = new Map<string, Lua.Expression>();
  for (const item of items) {
    if (item.kind !== "Keyed" || item.key.kind !== "String" || fields.has(item.key.value)) break;
    if (fields.size === WIDEST_SHAPE) break;
    fields.set(item.key.value, item.value);
  }
  return fields;
}

function lowerRecord(fields: Map<string, Lua.Expression>, context: Context): Expression {
  if (fields.size === 0) return { kind: "new", callee: context.runtime("Table"), args: [] };
  const names = [...fields.keys()];
  const key = names.map((name) => (/^\w+$/.test(name) ? name : text(name))).join();
  return {
    kind: "new",
    callee: shape(names, key, context),
    args: [...fields.values()].map((value) => lowerExpression(value, context)),
  };
}

function lowerList(values: Lua.Expression[], context: Context): Expression {
  const last = values[values.length - 1];
  const items = array(lowerItems(values, context));
  const endsInValue = !isMultiple(last) && isAlwaysTrue(typeOf(last));
  return endsInValue
    ? { kind: "new", callee: context.runtime("Table"), args: [items] }
    : context.callRuntime("listOf", items);
}

function lowerKeyed(table: string, item: Lua.KeyedItem, context: Context): Expression {
  if (item.key.kind === "String") return assign(member(table, item.key.value), lowerExpression(item.value, context));
  return context.scoped(() => {
    const operands = new Operands(context);
    const key = operands.operand(item.key, [item.value]);
    const value = operands.operand(item.value);
    return after(operands.setup, at(context.site(item), context.callRuntime("rawSet", table, key, value)));
  });
}

export function lowerTable({ items }: Lua.TableConstructor, context: Context): Expression {
  if (items.length > 0 && items.every((item) => item.kind !== "Keyed")) return lowerList(items, context);
  const fields = leadingFields(items);
  if (fields.size === items.length) return lowerRecord(fields, context);
  const operands = new Operands(context);
  const table = operands.hold(() => lowerRecord(fields, context));
  const list = items.some((item) => item.kind !== "Keyed") ? operands.hold(() => array([])) : undefined;
  items.slice(fields.size).forEach((item, position, rest) => {
    if (item.kind === "Keyed") {
      operands.setup.push(lowerKeyed(table, item, context));
    } else {
      const [value] = position === rest.length - 1 ? lowerItems([item], context) : [lowerExpression(item, context)];
      operands.setup.push(call(member(list as string, "push"), value));
    }
  });
  return after(operands.setup, list ? context.callRuntime("setList", table, list) : table);
}
