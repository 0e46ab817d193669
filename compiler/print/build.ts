// Shorthands for making trees.
import type { BinaryOperator, Binding, Expression, FunctionNode, Site, Statement } from "./tree.js";

export const NIL = "undefined";

const IDENTIFIER = /^[A-Za-z_Δ]\w*$/;

/** A literal for a string of bytes. */
export function text(value: string): string {
  const escape = (character: string): string => {
    if (character === "\n") return "\\n";
    return character === '"' || character === "\\"
      ? `\\${character}`
      : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  };
  return `"${value.replace(/[^ !#-[\]-~]/g, escape)}"`;
}

export function number(value: number): Expression {
  return value < 0 || Object.is(value, -0) ? prefix("-", String(-value)) : String(value);
}

export function member(object: Expression, name: string): Expression {
  return IDENTIFIER.test(name) ? { kind: "member", object, name } : element(object, text(name));
}

export function element(object: Expression, index: Expression): Expression {
  return { kind: "element", object, index };
}

export function call(callee: Expression, ...args: Expression[]): Expression {
  return { kind: "call", callee, args };
}

export function array(items: Expression[]): Expression {
  return { kind: "array", items };
}

export function prefix(operator: Extract<Expression, { kind: "prefix" }>["operator"], operand: Expression): Expression {
  return { kind: "prefix", operator, operand };
}

export function binary(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  return { kind: "binary", operator, left, right };
}

export function assign(target: Expression, value: Expression): Expression {
  return binary(target, "=", value);
}

export function not(operand: Expression): Expression {
  const isEquality = typeof operand === "object" && operand.kind === "binary" && /^[=!]==$/.test(operand.operator);
  return isEquality ? { ...operand, operator: operand.operator === "===" ? "!==" : "===" } : prefix("!", operand);
}

export function every(...tests: Expression[]): Expression {
  return tests.reduce((left, right) => binary(left, "&&", right));
}

export function isType(value: Expression, type: string): Expression {
  return binary(prefix("typeof ", value), "===", `"${type}"`);
}

export function isNil(value: Expression): Expression {
  return binary(value, "===", NIL);
}

export function conditional(test: Expression, then: Expression, otherwise: Expression): Expression {
  return { kind: "conditional", test, then, otherwise };
}

/** `value`, once `setup` has run. */
export function after(setup: Expression[], value: Expression): Expression {
  if (setup.length === 0) return value;
  const rest = typeof value === "object" && value.kind === "sequence" ? value.items : [value];
  return { kind: "sequence", items: [...setup, ...rest] };
}

export function at(site: Site, inner: Expression): Expression {
  return { kind: "at", site, inner };
}

export function arrow(parameters: string[], body: FunctionNode["body"]): FunctionNode {
  return { kind: "function", form: "arrow", parameters, body };
}

/** An expression as statements, with sequences and choices written out. */
export function run(value: Expression): Statement[] {
  // A bare name, left where an expression's value is not wanted.
  if (typeof value === "string") return [];
  if (value.kind === "sequence") return value.items.flatMap(run);
  if (value.kind === "conditional") return [when(value.test, run(value.then), run(value.otherwise))];
  return [{ kind: "expression", value }];
}

export function when(test: Expression, body: Statement[], otherwise?: Statement[]): Statement {
  return { kind: "if", branches: [[test, body]], otherwise };
}

export function declare(keyword: "let" | "const", ...bindings: Binding[]): Statement {
  return { kind: "declare", keyword, bindings };
}
