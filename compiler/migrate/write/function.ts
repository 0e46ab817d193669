// Functions, methods and constructors.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { values } from "./call.js";
import { tableCopying } from "./class-libraries.js";
import { helperCall, storedValue } from "./expression.js";
import { fieldsOf } from "./fields.js";
import type { Scope } from "./scope.js";
import { block } from "./statement.js";
import { member } from "./text.js";

export interface Pieces {
  parameters: string;
  result: string;
  /** "*" for a generator. */
  star: string;
  body: string;
}

function ownsThis({ plan, flow }: Scope, node: Lua.FunctionExpression): boolean {
  const closure = flow.closures.get(node)!;
  return plan.conventions.usesThis.has(closure) || plan.generators.has(closure) || plan.frameLoops.has(node);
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
function constructorOpening(
  scope: Scope,
  node: Lua.FunctionExpression,
  needless: Set<unknown>,
): [string, Lua.Statement[]] {
  const { classes } = scope.plan;
  const [type] = classes.members.get(node)!;
  const opening = classes.openings.get(node);
  const write = (code: () => string): string => (opening ? scope.comments.around(node.start, opening, code) : code());
  const left = (body: Lua.Statement[]): Lua.Statement[] =>
    body.filter((it) => it !== opening && !needless.has(it) && !type.absorbed.has(it));
  const factory = classes.factories.get(node);
  if (!factory) {
    const args = opening ? (opening as { call: Lua.Call }).call.args.slice(1) : [];
    return [
      write(() => (type.parent ? `super(${values(scope, args).join(", ")});` : "")) + tableCopying(scope, type),
      left(node.body),
    ];
  }
  const items = factory.made.items.filter((item) => !needless.has(item)) as Lua.KeyedItem[];
  const field = (item: Lua.KeyedItem): string =>
    `${member("this", (item.key as Lua.StringLiteral).value)} = ${storedValue(scope, item.value)};`;
  const fields = (): string =>
    items.map((item) => scope.comments.around(opening!.start, item, () => field(item))).join("");
  return [
    write(() => fields().replace(/\n$/, "")) + (factory.self ? bindThis(scope, factory.self) : ""),
    left(node.body.slice(0, -1)),
  ];
}

export function functionPieces(scope: Scope, node: Lua.FunctionExpression): Pieces {
  const { plan, flow, types } = scope;
  const closure = flow.closures.get(node)!;
  const outer = scope.current;
  const usesThis = plan.conventions.usesThis.has(closure);
  const [type, own] = plan.classes.members.get(node) ?? [];
  scope.current = { node, rest: node.isVararg ? scope.temporary("args") : "" };
  const properties = own?.role === "constructor" ? fieldsOf(scope, type!).properties : undefined;
  const nameOf = (name: Lua.Name): string =>
    `${properties?.has(name.variable) ? "public " : ""}${scope.identifier(name)}`;
  const parameters = types.parameters(closure, scope, nameOf, usesThis ? 1 : 0);
  if (usesThis && !own)
    parameters.unshift(`this: ${types.ofVariable(node.parameters[0], scope).replace(/ \| undefined$/, "")}`);
  if (node.isVararg) parameters.push(`...${scope.current.rest}: any[]`);
  const alias = usesThis ? bindThis(scope, node.parameters[0].variable!) : "";
  const [opening, rest] = properties ? constructorOpening(scope, node, new Set(properties.values())) : ["", node.body];
  const body = `{\n${opening}${alias}${block(scope, rest, node)}}`;
  scope.current = outer;
  const star = plan.generators.has(closure) ? "*" : "";
  return { parameters: `(${parameters.join(", ")})`, result: types.result(closure, scope), star, body };
}

/** Whether it can be written with the word `function`, without losing an outer `this`. */
export function canBeDeclared(scope: Scope, node: Lua.FunctionExpression): boolean {
  return (
    !scope.plan.frameLoops.has(node) &&
    !scope.plan.conventions.marked.has(scope.flow.closures.get(node)!) &&
    ![...node.facts.upvalues].some((variable) => scope.names.get(variable) === "this")
  );
}

export function functionDeclaration(scope: Scope, name: string, node: Lua.FunctionExpression): string {
  const { parameters, result, star, body } = functionPieces(scope, node);
  return `function${star} ${name}${parameters}: ${result} ${body}`;
}

export function functionValue(scope: Scope, node: Lua.FunctionExpression): string {
  const { parameters, result, star, body } = functionPieces(scope, node);
  if (scope.plan.frameLoops.has(node)) return helperCall(scope, "frameLoop", `function* ${parameters} ${body}`);
  if (ownsThis(scope, node)) {
    const text = `(function${star} ${parameters}: ${result} ${body})`;
    return scope.plan.conventions.marked.has(scope.flow.closures.get(node)!) ? helperCall(scope, "method", text) : text;
  }
  const isOneLine = node.body.length === 1 && !/[\r\n]/.test(scope.source(node));
  const value = isOneLine ? /^\{\nreturn (.*);\n\}$/.exec(body)?.[1] : undefined;
  return value
    ? `(${parameters}: ${result} => (${value}))`
    : `(${parameters}${result === "void" ? "" : `: ${result}`} => ${body})`;
}
