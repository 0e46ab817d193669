// The Lua tree. The parser makes it, and analysis fills in the fields marked "Analysis".
import type { FunctionFacts, Variable } from "../analyze/facts.js";

/** Offsets into the source. */
export interface Span {
  start: number;
  end: number;
}

export type Expression =
  | (Span & { kind: "Nil" })
  | (Span & { kind: "Boolean"; value: boolean })
  | (Span & { kind: "Number"; value: number })
  | StringLiteral
  | CdataLiteral
  | (Span & { kind: "Vararg" })
  | FunctionExpression
  | TableConstructor
  | Name
  | Index
  | Call
  | MethodCall
  | Binary
  | Logical
  | Unary
  | Parentheses
  | Chain
  | (Span & { kind: "Previous" });

export interface StringLiteral extends Span {
  kind: "String";
  /** One byte in each code unit. */
  value: string;
}

/** `1LL`, `1ULL` or `1i`. */
export interface CdataLiteral extends Span {
  kind: "Cdata";
  digits: string;
  value: number;
  type: "int64" | "uint64" | "imaginary";
}

export interface Name extends Span {
  kind: "Name";
  name: string;
  /** Analysis: the local that it names. A global has none. */
  variable: Variable | undefined;
}

export interface Index extends Span {
  kind: "Index";
  object: Expression;
  key: Expression;
}

export interface Call extends Span {
  kind: "Call";
  callee: Expression;
  args: Expression[];
}

export interface MethodCall extends Span {
  kind: "MethodCall";
  object: Expression;
  method: StringLiteral;
  args: Expression[];
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "^";
export type OrderOperator = "<" | "<=" | ">" | ">=";

export interface Binary extends Span {
  kind: "Binary";
  operator: ArithmeticOperator | OrderOperator | "==" | "~=" | "..";
  left: Expression;
  right: Expression;
}

export interface Logical extends Span {
  kind: "Logical";
  operator: "and" | "or";
  left: Expression;
  right: Expression;
}

export interface Unary extends Span {
  kind: "Unary";
  operator: "-" | "not" | "#";
  operand: Expression;
}

/** Only kept around a call or `...`, which it cuts to one value. */
export interface Parentheses extends Span {
  kind: "Parentheses";
  inner: Expression;
}

/**
 * The left end of an expression such as a sum of thousands of terms, cut into pieces so that nothing has to recurse
 * that deep. Each piece but the first has `Previous` as its leftmost operand.
 */
export interface Chain extends Span {
  kind: "Chain";
  pieces: Expression[];
}

/** An item of a constructor: a positional value, or this. */
export interface KeyedItem extends Span {
  kind: "Keyed";
  key: Expression;
  value: Expression;
}

export interface TableConstructor extends Span {
  kind: "Table";
  items: (Expression | KeyedItem)[];
}

/** A function, or the chunk itself. */
export interface FunctionExpression extends Span {
  kind: "Function";
  /** With `self` first, if it was declared with a colon. */
  parameters: Name[];
  isVararg: boolean;
  isMethod: boolean;
  body: Statement[];
  /** Analysis. */
  facts: FunctionFacts;
}

export type Statement =
  | Local
  | LocalFunction
  | Assignment
  | (Span & { kind: "CallStatement"; call: Call | MethodCall })
  | (Span & { kind: "Do"; body: Statement[] })
  | If
  | (Span & { kind: "While"; condition: Expression; body: Statement[] })
  | (Span & { kind: "Repeat"; body: Statement[]; condition: Expression })
  | NumericFor
  | GenericFor
  | Return
  | (Span & { kind: "Break" })
  | Goto
  | Label;

export interface Local extends Span {
  kind: "Local";
  names: Name[];
  values: Expression[];
}

export interface LocalFunction extends Span {
  kind: "LocalFunction";
  name: Name;
  value: FunctionExpression;
}

/** Also `function a.b() end`. */
export interface Assignment extends Span {
  kind: "Assignment";
  targets: (Name | Index)[];
  values: Expression[];
}

export interface Clause extends Span {
  /** None for `else`. */
  condition: Expression | undefined;
  body: Statement[];
}

export interface If extends Span {
  kind: "If";
  clauses: Clause[];
}

export interface NumericFor extends Span {
  kind: "NumericFor";
  name: Name;
  first: Expression;
  limit: Expression;
  step: Expression | undefined;
  body: Statement[];
}

export interface GenericFor extends Span {
  kind: "GenericFor";
  names: Name[];
  values: Expression[];
  body: Statement[];
}

export interface Return extends Span {
  kind: "Return";
  values: Expression[];
}

export interface Goto extends Span {
  kind: "Goto";
  name: string;
  /** Analysis. */
  label: Label;
}

export interface Label extends Span {
  kind: "Label";
  name: string;
  /** Analysis: whether any `goto` jumps back to it. */
  isLoop: boolean;
}

export interface Comment extends Span {
  /** Without its dashes and brackets. */
  text: string;
}

export function isCall(node: Expression): node is Call | MethodCall {
  return node.kind === "Call" || node.kind === "MethodCall";
}

/** The name that an expression ends in: `x` for `x` and for `a.x`. */
export function lastName(node: Expression): string | undefined {
  if (node.kind === "Name") return node.name;
  return node.kind === "Index" && node.key.kind === "String" ? node.key.value : undefined;
}

/** The name that a function is called by, if it has one. */
export function calleeName(call: Call | MethodCall): string | undefined {
  return call.kind === "MethodCall" ? call.method.value : lastName(call.callee);
}
