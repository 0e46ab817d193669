// Table constructors: an array, a `Map`, an object, or a table of Lua's kind.
import type * as Lua from "../../parse/ast.js";
import { isInOrder } from "../plan/tables.js";
import { is } from "../source.js";
import { values } from "./call.js";
import { expression, helperCall, mayBeNil } from "./expression.js";
import type { Scope } from "./scope.js";
import { propertyKey } from "./text.js";

type Item = Lua.Expression | Lua.KeyedItem;

/** A constructor's items with their comments, on lines of their own if they were. */
function items<Kind extends Item>(scope: Scope, node: Lua.Span, listed: Kind[], write: (item: Kind) => string): string {
  if (!/[\r\n]/.test(scope.source(node))) return listed.map(write).join(", ");
  let from = node.start;
  const lines = listed.map((item) => scope.comments.around(from, item, () => ((from = item.start), `${write(item)},`)));
  return `\n${lines.join("")}${scope.comments.between(from, node.end)}`;
}

/** `fields` have strings for keys. */
export function recordValue(scope: Scope, node: Lua.Span, fields: Lua.KeyedItem[]): string {
  const names = fields.map(({ key }) => (key as Lua.StringLiteral).value);
  const field = (item: Lua.KeyedItem): string => {
    const at = fields.indexOf(item);
    const [key, value] = [propertyKey(names[at]), expression(scope, item.value)];
    // TypeScript refuses a name that is given twice, as Lua allows.
    if (names.indexOf(names[at]) < at) return `...({ ${key}: ${value} } as object)`;
    return key === value && /^\w+$/.test(key) && !/^(this|true|false|undefined|Infinity)$/.test(key)
      ? key
      : `${key}: ${value}`;
  };
  return `{${items(scope, node, fields, field)}}`;
}

export function tableValue(scope: Scope, node: Lua.TableConstructor): string {
  const { tables } = scope.plan;
  const [site] = scope.flow.atoms(node);
  const keyed = node.items.filter((item) => item.kind === "Keyed");
  const list = node.items.filter((item) => item.kind !== "Keyed");
  const positional = (item: Lua.Expression): string =>
    item === node.items.at(-1) ? values(scope, [item])[0] : expression(scope, item);
  const entry = ({ key, value }: Lua.KeyedItem): string => `[${expression(scope, key)}, ${expression(scope, value)}]`;
  if (tables.isArray(site)) {
    const numbered = keyed.filter(({ key }) => is(key, "Number"));
    if (numbered.length > 0) return `[${items(scope, node, numbered, ({ value }) => expression(scope, value))}]`;
    if (keyed.length === 0) return `[${items(scope, node, list, positional)}]`;
    return `Object.assign([${list.map(positional).join(", ")}], ${recordValue(scope, node, keyed)})`;
  }
  if (tables.isNumbered(site)) {
    const place = (key: Lua.Expression): string => expression(scope, key).replace(/^(?!\d+$).*/s, "[$&]");
    return `{${items(scope, node, keyed, ({ key, value }) => `${place(key)}: ${expression(scope, value)}`)}}`;
  }
  if (tables.isMap(site)) {
    const type = scope.types.of([site], scope).replace(/^(?!Map<).*/s, "Map");
    const entries = `[${items(scope, node, keyed, entry)}]`;
    const areAllThere = keyed.every(({ value }) => !mayBeNil(scope, value));
    if (keyed.length === 0) return `new ${type}()`;
    return `new ${type}(${areAllThere ? entries : `(${entries} as [any, any][]).filter(([, value]) => value !== undefined)`})`;
  }
  if (list.length === 0 && keyed.every(({ key }) => is(key, "String"))) return recordValue(scope, node, keyed);
  if (!isInOrder(node)) {
    const numbered = (item: Item): string => {
      if (item.kind === "Keyed") return entry(item);
      const [position, text] = [list.indexOf(item) + 1, positional(item)];
      return text.startsWith("...")
        ? `${text}.map((item, at): [number, unknown] => [${position} + at, item])`
        : `[${position}, ${text}]`;
    };
    return helperCall(scope, "tableWith", "[]", items(scope, node, node.items, numbered));
  }
  return helperCall(scope, "tableWith", `[${list.map(positional).join(", ")}]`, items(scope, node, keyed, entry));
}
