// Functions, methods and constructors.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { endsInReturn } from "../flow/walk.js";
import { constructorBody } from "./constructor.js";
import { helperCall } from "./expression.js";
import { fieldsOf } from "./fields.js";
import type { Scope } from "./scope.js";
import { block } from "./statement.js";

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
  const factory = plan.classes.factories.get(node);
  // In `Class:new`, `self` was the class.
  if (factory && usesThis) scope.names.set(node.parameters[0].variable!, `${scope.identifier(type!.name)}.prototype`);
  const self = factory ? factory.self : usesThis ? node.parameters[0].variable : undefined;
  const alias = self ? bindThis(scope, self) : "";
  const end = plan.conventions.givesTuple.has(closure) && !endsInReturn(node.body) ? "return [];\n" : "";
  const body = `{\n${properties ? constructorBody(scope, node, new Set(properties.values()), alias) : alias + block(scope, node.body, node)}${end}}`;
  scope.current = outer;
  const star = plan.generators.has(closure) ? "*" : "";
  return {
    parameters: `(${parameters.join(", ")})`,
    result: properties ? "" : types.result(closure, scope),
    star,
    body,
  };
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
