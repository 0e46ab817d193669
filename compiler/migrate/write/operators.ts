// Operators: JavaScript's own wherever the operands cannot tell the difference.
import type * as Lua from "../../parse/ast.js";
import { isSite, type Atom } from "../flow/graph.js";
import { typeTest } from "../flow/narrowing.js";
import { piecesOf } from "../flow/texts.js";
import { EVENTS } from "../flow/walk.js";
import { is, isSimple } from "../source.js";
import { expression, helperCall, mayBeNil, operand } from "./expression.js";
import type { Scope } from "./scope.js";
import { templateText } from "./text.js";

const HELPERS: Record<string, string> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "mod",
  "^": "power",
};

/** Whether a mistake in this operand must be raised as Lua raises it, since `pcall` may be waiting for that. */
export function mustCheck(scope: Scope, node: Lua.Expression): boolean {
  return scope.plan.guarded.has(scope.current.node) && mayBeNil(scope, node);
}

/** Whether only a helper can do as Lua does with these operands. */
function mayHaveHandler(scope: Scope, event: string, ...operands: Lua.Expression[]): boolean {
  const { flow, plan } = scope;
  const kinds = event === "__concat" ? (["number", "string"] as const) : (["number"] as const);
  const mayFail = (node: Lua.Expression): boolean => mayBeNil(scope, node) || !flow.only(node, ...kinds);
  if (event !== "__eq" && plan.guarded.has(scope.current.node) && operands.some(mayFail)) return true;
  const events = event === "__le" ? [event, "__lt"] : [event];
  const isNamed = events.some((name) => flow.events.has(name));
  const hasHandler = (meta: Atom): boolean =>
    meta === "unknown" || (isSite(meta) && events.some((name) => flow.mayHold(meta, name)));
  return operands.some((node) =>
    flow
      .atoms(node)
      .some((atom) =>
        atom === "unknown"
          ? isNamed || plan.hasForeignOperators
          : isNamed && isSite(atom) && [...atom.metatables.atoms].some(hasHandler),
      ),
  );
}

/** Whether JavaScript's truth is Lua's for it: it cannot be 0, NaN or "". */
function hasPlainTruth({ flow }: Scope, node: Lua.Expression): boolean {
  if (node.kind === "Number" || node.kind === "String") return Boolean(node.value);
  return !flow.may(node, "number", "string");
}

/** A test that the value is true to Lua, or with `wanted` false, that it is not. */
export function condition(scope: Scope, node: Lua.Expression, wanted = true): string {
  if (is(node, "Unary") && node.operator === "not") {
    return wanted ? condition(scope, node.operand, false) : `!${condition(scope, node.operand, false)}`;
  }
  if (node.kind === "Logical") {
    const test = `(${condition(scope, node.left)} ${node.operator === "and" ? "&&" : "||"} ${condition(scope, node.right)})`;
    return wanted ? test : `!${test}`;
  }
  const value = expression(scope, node);
  if (hasPlainTruth(scope, node)) return wanted ? value : `!(${value})`;
  if (!scope.flow.may(node, "boolean")) return `(${value} ${wanted ? "!==" : "==="} undefined)`;
  return `${wanted ? "" : "!"}${helperCall(scope, "truthy", value)}`;
}

function isPlainNumber(scope: Scope, node: Lua.Expression): boolean {
  if (node.kind === "Binary") return plainArithmetic(scope, node) !== undefined;
  return node.kind === "Unary" && node.operator === "-" && !mayHaveHandler(scope, "__unm", node.operand);
}

/** The right side of `or`. An empty table that nothing uses would be written as a list, though it stands for a record. */
export function fallback(scope: Scope, node: Lua.Logical): string {
  const { flow, types } = scope;
  const isSpare =
    is(node.right, "Table") && node.right.items.length === 0 && !flow.atoms(node).includes(flow.atoms(node.right)[0]);
  const records = isSpare ? flow.atoms(node.left).filter((atom) => types.shapes.isRecord(atom)) : [];
  return records.length > 0 ? "{}" : expression(scope, node.right);
}

export function logical(scope: Scope, node: Lua.Logical): string {
  const { flow } = scope;
  const { left, right } = node;
  const isChoice = node.operator === "or" && left.kind === "Logical" && left.operator === "and";
  if (
    isChoice &&
    (isPlainNumber(scope, left.right) || (!flow.may(left.right, "boolean") && !mayBeNil(scope, left.right)))
  ) {
    return `(${condition(scope, left.left)} ? ${expression(scope, left.right)} : ${expression(scope, right)})`;
  }
  if (isChoice && !flow.may(left.right, "boolean") && isSimple(right)) {
    return `(${condition(scope, left.left)} ? (${expression(scope, left.right)} ?? ${expression(scope, right)}) : ${expression(scope, right)})`;
  }
  const isOr = node.operator === "or";
  const [first, second] = [expression(scope, left), isOr ? fallback(scope, node) : expression(scope, right)];
  if (isOr && !flow.may(left, "boolean")) return `(${first} ?? ${second})`;
  if (hasPlainTruth(scope, left)) return `(${first} ${isOr ? "||" : "&&"} ${second})`;
  if (!isSimple(left)) return helperCall(scope, node.operator, first, `() => (${second})`);
  if (!flow.may(left, "boolean")) return `(${first} === undefined ? undefined : ${second})`;
  return `(${helperCall(scope, "truthy", first)} ? ${isOr ? `${first} : ${second}` : `${second} : ${first}`})`;
}

/** Whether it is a whole number that JavaScript writes as Lua does. */
function isCount({ flow }: Scope, node: Lua.Expression): boolean {
  if (is(node, "Number"))
    return Number.isInteger(node.value) && Math.abs(node.value) < 1e14 && !Object.is(node.value, -0);
  return is(node, "Name") ? flow.counters.has(node.variable) : is(node, "Unary") && node.operator === "#";
}

function concatenation(scope: Scope, node: Lua.Binary): string {
  const pieces = piecesOf(node);
  if (mayHaveHandler(scope, "__concat", ...pieces))
    return helperCall(scope, "concat", expression(scope, node.left), expression(scope, node.right));
  const written = pieces.map((piece) => {
    if (piece.kind === "String") return templateText(piece.value, { keepsLines: scope.source(piece).startsWith("[") });
    const value = expression(scope, piece);
    return `\${${scope.flow.may(piece, "number") && !isCount(scope, piece) ? helperCall(scope, "str", value) : value}}`;
  });
  return `\`${written.join("")}\``;
}

/** JavaScript's operator for an arithmetic one, if that does the same. */
export function plainArithmetic(scope: Scope, { operator, left, right }: Lua.Binary): string | undefined {
  if (!(operator in HELPERS) || operator === "%" || mayHaveHandler(scope, EVENTS[operator], left, right))
    return undefined;
  if (operator === "+" && (scope.flow.may(left, "string") || scope.flow.may(right, "string"))) return undefined;
  return operator === "^" ? "**" : operator;
}

/** `type(x) == "number"` with `typeof`, so that TypeScript narrows the type too. */
function plainTypeTest(scope: Scope, node: Lua.Binary): string | undefined {
  const [call, name] = typeTest(node) ?? [];
  if (!scope.plan.classes.isCallOf(call, "type")) return undefined;
  const isObject = name === "table" && !scope.flow.may(call.args[0], "object", "builtin");
  const word = isObject
    ? "object"
    : /^(number|string|boolean|function|nil)$/.exec(name!)?.[0].replace("nil", "undefined");
  return word && `(typeof (${expression(scope, call.args[0])}) ${node.operator === "==" ? "===" : "!=="} "${word}")`;
}

export function binary(scope: Scope, node: Lua.Binary): string {
  const { operator } = node;
  if (operator === "..") return concatenation(scope, node);
  const test = operator === "==" || operator === "~=" ? plainTypeTest(scope, node) : undefined;
  if (test) return test;
  const [left, right] = [expression(scope, node.left), expression(scope, node.right)];
  if (operator in HELPERS) {
    const plain = plainArithmetic(scope, node);
    return plain ? `((${left}) ${plain} ${right})` : helperCall(scope, HELPERS[operator], left, right);
  }
  if (operator === "==" || operator === "~=") {
    const isPlain = !mayHaveHandler(scope, "__eq", node.left) || !scope.flow.may(node.right, "table");
    return isPlain
      ? `((${left}) ${operator === "==" ? "===" : "!=="} ${right})`
      : `${operator === "==" ? "" : "!"}${helperCall(scope, "equals", left, right)}`;
  }
  if (!mayHaveHandler(scope, EVENTS[operator], node.left, node.right)) return `(${left} ${operator} ${right})`;
  const name = operator.endsWith("=") ? "lessOrEqual" : "lessThan";
  if (operator.startsWith("<")) return helperCall(scope, name, left, right);
  return helperCall(scope, name.replace("less", "greater"), left, right);
}

export function unary(scope: Scope, { operator, operand: value }: Lua.Unary): string {
  if (operator === "#") {
    return scope.plan.tables.areArrays(value, { withoutGaps: true })
      ? `${operand(scope, value)}.length`
      : helperCall(scope, "len", expression(scope, value));
  }
  return mayHaveHandler(scope, "__unm", value)
    ? helperCall(scope, "negate", expression(scope, value))
    : `(-(${expression(scope, value)}))`;
}
