// A constructor's body, from a class library's initializer or from a function that made its own object.
import type * as Lua from "../../parse/ast.js";
import type { Factory } from "../plan/factories.js";
import { values } from "./call.js";
import { tableCopying } from "./class-libraries.js";
import { storedValue } from "./expression.js";
import type { Scope } from "./scope.js";
import { block, statement } from "./statement.js";
import { member } from "./text.js";

function superCall(scope: Scope, args: Lua.Expression[]): string {
  const [{ parent }] = scope.plan.classes.members.get(scope.current.node)!;
  return parent ? `super(${values(scope, args).join(", ")});\n` : "";
}

function making(scope: Scope, { start, items, parentCall }: Factory, needless: Set<unknown>, alias: string): string {
  const field = (item: Lua.KeyedItem): string =>
    `${member("this", (item.key as Lua.StringLiteral).value)} = ${storedValue(scope, item.value)};`;
  const opening = superCall(scope, parentCall?.args ?? []) + alias;
  const fields = items
    .filter((item) => !needless.has(item))
    .map((item) => scope.comments.around(start.start, item, () => field(item)));
  return (opening + fields.join("")).trimEnd();
}

/** `needless` are the stores that parameter properties do. `alias` declares another name for `this`. */
export function constructorBody(
  scope: Scope,
  node: Lua.FunctionExpression,
  needless: Set<unknown>,
  alias: string,
): string {
  const { classes } = scope.plan;
  const [type] = classes.members.get(node)!;
  const [factory, opening] = [classes.factories.get(node), classes.openings.get(node)];
  const setUp = (args: Lua.Expression[]): string => superCall(scope, args) + tableCopying(scope, type) + alias;
  const write = (_: Scope, it: Lua.Statement): string => {
    if (it === factory?.start) return making(scope, factory, needless, alias);
    return it === opening ? setUp((it as { call: Lua.Call }).call.args.slice(1)).trimEnd() : statement(scope, it);
  };
  const left = node.body.filter((it) => !needless.has(it) && !type.absorbed.has(it));
  return (factory || opening ? "" : setUp([])) + block(scope, left, node, write);
}
