// Functions, methods and constructors.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { values } from "./call.js";
import { expression, helperCall } from "./expression.js";
import type { Scope } from "./scope.js";
import { block } from "./statement.js";
import { member } from "./text.js";

export interface Pieces {
  parameters: string;
  result: string;
  body: string;
}

function ownsThis({ plan, flow }: Scope, node: Lua.FunctionExpression): boolean {
  return plan.conventions.usesThis.has(flow.closures.get(node)!) || plan.frameLoops.has(node);
}

/** Calls a variable `this`, unless an inner function that has its own `this` uses it. */
function bindThis(scope: Scope, variable: Variable): string {
  const isHidden = scope.file.facts.functions.some(
    (inner) => inner.facts.upvalues.has(variable) && ownsThis(scope, inner),
  );
  if (isHidden) return `const ${scope.names.get(variable)} = this;\n`;
  scope.names.set(variable, "this");
  return "";
}

/** The start of a constructor's body, and the statements that are left. */
function constructorOpening(scope: Scope, node: Lua.FunctionExpression): [string, Lua.Statement[]] {
  const { classes } = scope.plan;
  const [type] = classes.members.get(node)!;
  const opening = classes.openings.get(node);
  const write = (code: () => string): string => (opening ? scope.comments.around(node.start, opening, code) : code());
  if (type.site.made) {
    const args = opening ? (opening as { call: Lua.Call }).call.args.slice(1) : [];
    return [
      write(() => (type.parent ? `super(${values(scope, args).join(", ")});` : "")),
      node.body.slice(opening ? 1 : 0),
    ];
  }
  const { names, values: made } = opening as Lua.Local;
  const { items } = (made[0] as Lua.Call).args[0] as Lua.TableConstructor;
  const field = (item: Lua.KeyedItem): string =>
    `${member("this", (item.key as Lua.StringLiteral).value)} = ${expression(scope, item.value)};`;
  const fields = (): string =>
    items
      .map((item) => scope.comments.around(opening!.start, item, () => field(item as Lua.KeyedItem)))
      .join("")
      .replace(/\n$/, "") + (items.length > 0 ? "\n" : "");
  return [write(fields) + (names ? bindThis(scope, names[0].variable!) : ""), node.body.slice(1, -1)];
}

export function functionPieces(scope: Scope, node: Lua.FunctionExpression): Pieces {
  const { plan, flow, types } = scope;
  const closure = flow.closures.get(node)!;
  const outer = scope.current;
  const usesThis = plan.conventions.usesThis.has(closure);
  const [, own] = plan.classes.members.get(node) ?? [];
  scope.current = { node, rest: node.isVararg ? scope.temporary("args") : "" };
  const parameters = types.parameters(closure, scope, (name) => scope.identifier(name), usesThis ? 1 : 0);
  if (usesThis && !own)
    parameters.unshift(`this: ${types.ofVariable(node.parameters[0], scope).replace(/ \| undefined$/, "")}`);
  if (node.isVararg) parameters.push(`...${scope.current.rest}: any[]`);
  const alias = usesThis ? bindThis(scope, node.parameters[0].variable!) : "";
  const [opening, rest] = own?.role === "constructor" ? constructorOpening(scope, node) : ["", node.body];
  const body = `{\n${opening}${alias}${block(scope, rest, node)}}`;
  scope.current = outer;
  return { parameters: `(${parameters.join(", ")})`, result: types.result(closure, scope), body };
}

/** Whether it can be written with the word `function`, without losing an outer `this`. */
export function canBeDeclared(scope: Scope, node: Lua.FunctionExpression): boolean {
  return (
    !scope.plan.frameLoops.has(node) &&
    ![...node.facts.upvalues].some((variable) => scope.names.get(variable) === "this")
  );
}

export function functionDeclaration(scope: Scope, name: string, node: Lua.FunctionExpression): string {
  const { parameters, result, body } = functionPieces(scope, node);
  return `function ${name}${parameters}: ${result} ${body}`;
}

export function functionValue(scope: Scope, node: Lua.FunctionExpression): string {
  const { parameters, result, body } = functionPieces(scope, node);
  if (scope.plan.frameLoops.has(node)) return helperCall(scope, "frameLoop", `function* ${parameters} ${body}`);
  if (ownsThis(scope, node)) return `(function ${parameters}: ${result} ${body})`;
  const isOneLine = node.body.length === 1 && !/[\r\n]/.test(scope.source(node));
  const value = isOneLine ? /^\{\nreturn (.*);\n\}$/.exec(body)?.[1] : undefined;
  return value
    ? `(${parameters}: ${result} => (${value}))`
    : `(${parameters}${result === "void" ? "" : `: ${result}`} => ${body})`;
}
