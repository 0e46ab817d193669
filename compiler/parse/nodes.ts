// luaparse builds its tree through replaceable functions. These make ours directly; it then sets each node's span.
import type { FunctionFacts } from "../analyze/facts.js";
import { isCall } from "./ast.js";
import type * as Lua from "./ast.js";
import type { Numeral } from "./numerals.js";

/** luaparse's token types. */
const STRING = 2;
const NUMBER = 16;
const BOOLEAN = 64;
const NIL = 128;

const LONGEST_SPINE = 48;

/** `a:b`, before it is known whether it is called or declared. */
interface Method extends Lua.Span {
  kind: "Method";
  object: Lua.Expression;
  key: Lua.StringLiteral;
}

function leftOperand(node: Lua.Expression): Lua.Expression | undefined {
  if (node.kind === "Binary" || node.kind === "Logical") return node.left;
  if (node.kind === "Index" || node.kind === "MethodCall") return node.object;
  return node.kind === "Call" ? node.callee : undefined;
}

/** A left operand, cut into a `Chain` if it has grown too deep. */
function shallow(operand: Lua.Expression): Lua.Expression {
  let leaf = operand;
  let depth = 0;
  for (let inner; (inner = leftOperand(leaf)); depth++) leaf = inner;
  if (depth < LONGEST_SPINE) return operand;
  const pieces = leaf.kind === "Chain" ? leaf.pieces : [];
  if (leaf.kind === "Chain") Object.assign(leaf, { kind: "Previous", pieces: undefined });
  pieces.push(operand);
  return { kind: "Chain", pieces, start: operand.start, end: operand.end };
}

function nameAsString({ name, start, end }: Lua.Name): Lua.StringLiteral {
  return { kind: "String", value: name, start, end };
}

function call(callee: Lua.Expression | Method, args: Lua.Expression[]): Lua.Call | Lua.MethodCall {
  return callee.kind === "Method"
    ? { kind: "MethodCall", object: callee.object, method: callee.key, args, start: 0, end: 0 }
    : { kind: "Call", callee: shallow(callee), args, start: 0, end: 0 };
}

function literal(type: number, value: unknown): Lua.Expression {
  if (type === STRING) return { kind: "String", value: (value as { text: string }).text, start: 0, end: 0 };
  if (type === BOOLEAN) return { kind: "Boolean", value: value as boolean, start: 0, end: 0 };
  if (type !== NUMBER) return { kind: type === NIL ? "Nil" : "Vararg", start: 0, end: 0 };
  const numeral = value as Numeral;
  return typeof numeral === "number"
    ? { kind: "Number", value: numeral, start: 0, end: 0 }
    : { kind: "Cdata", ...numeral, start: 0, end: 0 };
}

export function functionOf(written: Lua.Expression[], body: Lua.Statement[]): Lua.FunctionExpression {
  const parameters = written.filter((parameter) => parameter.kind === "Name");
  const isVararg = parameters.length < written.length;
  const facts = undefined as unknown as FunctionFacts;
  return { kind: "Function", parameters, isVararg, isMethod: false, body, facts, start: 0, end: 0 };
}

/** The function inside a statement gets its span from that statement, in `analyze/scopes.ts`. */
function functionStatement(
  target: Lua.Name | Lua.Index | Method | null,
  parameters: Lua.Expression[],
  isLocal: boolean,
  body: Lua.Statement[],
): Lua.Expression | Lua.Statement {
  const value = functionOf(parameters, body);
  if (target === null) return value;
  if (isLocal) return { kind: "LocalFunction", name: target as Lua.Name, value, start: 0, end: 0 };
  if (target.kind !== "Method") return { kind: "Assignment", targets: [target], values: [value], start: 0, end: 0 };
  value.isMethod = true;
  value.parameters.unshift({ kind: "Name", name: "self", variable: undefined, start: target.end, end: target.end });
  return { kind: "Assignment", targets: [{ ...target, kind: "Index" }], values: [value], start: 0, end: 0 };
}

type Block = Lua.Statement[];
type Values = Lua.Expression[];
type Unspanned<Node> = Node extends unknown ? Omit<Node, "start" | "end"> : never;
type Made = Unspanned<Lua.Expression | Lua.Statement | Lua.KeyedItem | Lua.Clause | Lua.Comment | Method>;

const clause = (condition: Lua.Expression | undefined, body: Block): Made => ({ condition, body });

export const NODE_MAKERS = {
  literal,
  functionStatement,
  identifier: (name: string): Made => ({ kind: "Name", name, variable: undefined }),
  parentheses: (inner: Lua.Expression, end: number): Lua.Expression =>
    isCall(inner) || inner.kind === "Vararg" ? { kind: "Parentheses", inner, start: inner.start, end } : inner,
  memberExpression: (object: Lua.Expression, indexer: string, name: Lua.Name): Made => ({
    kind: indexer === ":" ? "Method" : "Index",
    object: shallow(object),
    key: nameAsString(name),
  }),
  indexExpression: (object: Lua.Expression, key: Lua.Expression): Made => ({
    kind: "Index",
    object: shallow(object),
    key,
  }),
  callExpression: call,
  tableCallExpression: (callee: Lua.Expression, table: Lua.Expression): Made => call(callee, [table]),
  stringCallExpression: (callee: Lua.Expression, text: Lua.Expression): Made => call(callee, [text]),
  binaryExpression: (
    operator: Lua.Binary["operator"] | "and" | "or",
    left: Lua.Expression,
    right: Lua.Expression,
  ): Made =>
    operator === "and" || operator === "or"
      ? { kind: "Logical", operator, left: shallow(left), right }
      : { kind: "Binary", operator, left: shallow(left), right },
  unaryExpression: (operator: Lua.Unary["operator"], operand: Lua.Expression): Made =>
    operator === "-" && operand.kind === "Number"
      ? { kind: "Number", value: -operand.value }
      : { kind: "Unary", operator, operand },
  tableConstructorExpression: (items: Lua.TableConstructor["items"]): Made => ({ kind: "Table", items }),
  tableValue: (value: Lua.Expression): Made => value,
  tableKey: (key: Lua.Expression, value: Lua.Expression): Made => ({ kind: "Keyed", key, value }),
  tableKeyString: (name: Lua.Name, value: Lua.Expression): Made => ({ kind: "Keyed", key: nameAsString(name), value }),
  localStatement: (names: Lua.Name[], values: Values): Made => ({ kind: "Local", names, values }),
  assignmentStatement: (targets: Lua.Assignment["targets"], values: Values): Made => ({
    kind: "Assignment",
    targets,
    values,
  }),
  callStatement: (made: Lua.Call): Made => ({ kind: "CallStatement", call: made }),
  doStatement: (body: Block): Made => ({ kind: "Do", body }),
  ifStatement: (clauses: Lua.Clause[]): Made => ({ kind: "If", clauses }),
  ifClause: clause,
  elseifClause: clause,
  elseClause: (body: Block): Made => clause(undefined, body),
  whileStatement: (condition: Lua.Expression, body: Block): Made => ({ kind: "While", condition, body }),
  repeatStatement: (condition: Lua.Expression, body: Block): Made => ({ kind: "Repeat", condition, body }),
  forNumericStatement: (
    name: Lua.Name,
    first: Lua.Expression,
    limit: Lua.Expression,
    step: Lua.Expression | null,
    body: Block,
  ): Made => ({ kind: "NumericFor", name, first, limit, step: step ?? undefined, body }),
  forGenericStatement: (names: Lua.Name[], values: Values, body: Block): Made => ({
    kind: "GenericFor",
    names,
    values,
    body,
  }),
  returnStatement: (values: Values): Made => ({ kind: "Return", values }),
  breakStatement: (): Made => ({ kind: "Break" }),
  gotoStatement: ({ name }: Lua.Name): Made => ({ kind: "Goto", name, label: undefined as unknown as Lua.Label }),
  labelStatement: ({ name }: Lua.Name): Made => ({ kind: "Label", name, isLoop: false }),
  comment: (text: string): Made => ({ text }),
  chunk: (body: Block): Made => ({ ...functionOf([], body), isVararg: true }),
};
