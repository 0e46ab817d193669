import { componentwise, foldBinary, foldUnary, matrixProduct } from "./constants.js";
import { fail } from "./error.js";
import { BOOL, isInteger, numeric, same, type Type, VOID, withScalar } from "./types.js";
import { convert, requireWritable, type Value } from "./value.js";

function isArithmetic(type: Type): boolean {
  return type.scalar !== undefined && type.scalar !== "bool";
}

/** Both values with one kind of scalar, where one of them converts to the other's. */
export function balance(left: Value, right: Value, line: number): [Value, Value] {
  if (!isArithmetic(left.type) || !isArithmetic(right.type) || left.type.scalar === right.type.scalar)
    return [left, right];
  const scalar = left.type.scalar === "float" || right.type.scalar === "float" ? "float" : "uint";
  const widen = (value: Value): Value => convert(value, withScalar(value.type, scalar), line, "");
  return [widen(left), widen(right)];
}

function isMatrixProduct(operator: string, a: Type, b: Type): boolean {
  return operator === "*" && a.size > 1 && b.size > 1 && (a.columns > 1 || b.columns > 1);
}

function resultType(operator: string, a: Type, b: Type): Type | undefined {
  if (operator === "==" || operator === "!=") return same(a, b) && a !== VOID ? BOOL : undefined;
  if (/^(&&|\|\||\^\^)$/.test(operator)) return same(a, BOOL) && same(b, BOOL) ? BOOL : undefined;
  if (!isArithmetic(a) || !isArithmetic(b)) return undefined;
  if (/^[<>]=?$/.test(operator)) return a.size === 1 && b.size === 1 ? BOOL : undefined;
  if (!"+-*/".includes(operator) && !(isInteger(a) && isInteger(b))) return undefined;
  if (operator === "<<" || operator === ">>") return b.size === 1 || a.size === b.size ? a : undefined;
  if (!isMatrixProduct(operator, a, b)) return a.size === 1 ? b : b.size === 1 || same(a, b) ? a : undefined;
  if (a.columns === 1) return a.rows === b.rows ? numeric("float", b.columns) : undefined;
  return a.columns === b.rows ? numeric("float", a.rows, b.columns) : undefined;
}

/** The operands as the operator takes them, and the type that it gives. */
function prepare(operator: string, first: Value, second: Value, line: number): [Value, Value, Type] {
  const [left, right] = operator === "<<" || operator === ">>" ? [first, second] : balance(first, second, line);
  const type = resultType(operator, left.type, right.type);
  if (type) return [left, right, type];
  return fail(
    line,
    operator,
    `wrong operand types: no such operation on '${first.type.name}' and '${second.type.name}'`,
  );
}

export function binary(operator: string, first: Value, second: Value, line: number): Value {
  if (operator === ",") return { type: second.type, code: `(${first.code}, ${second.code})` };
  const [left, right, type] = prepare(operator, first, second, line);
  const code = `(${left.code} ${operator} ${right.code})`;
  const [a, b] = [left.constant, right.constant];
  if (!a || !b) return { type, code };
  if (operator === "==" || operator === "!=") {
    return { type, code, constant: [Number(a.every((x, i) => x === b[i]) === (operator === "=="))] };
  }
  if (isMatrixProduct(operator, left.type, right.type))
    return { type, code, constant: matrixProduct(a, b, right.type.rows) };
  return { type, code, constant: componentwise([a, b], (x, y) => foldBinary(operator, x, y, type.scalar!)) };
}

export function assignment(operator: string, target: Value, source: Value, line: number): Value {
  const { type } = target;
  requireWritable(target, line, operator);
  if (operator === "=") return { type, code: `(${target.code} = ${convert(source, type, line, "assign").code})` };
  const [, right, result] = prepare(operator.slice(0, -1), target, source, line);
  if (!same(result, type)) fail(line, "assign", `cannot convert from '${result.name}' to '${type.name}'`);
  return { type, code: `(${target.code} ${operator} ${right.code})` };
}

export function unary(operator: string, operand: Value, isPostfix: boolean, line: number): Value {
  const { type } = operand;
  const fits = operator === "!" ? same(type, BOOL) : operator === "~" ? isInteger(type) : isArithmetic(type);
  if (!fits) fail(line, operator, `wrong operand type: no such operation on '${type.name}'`);
  if (operator === "++" || operator === "--") requireWritable(operand, line, operator);
  return {
    type,
    code: isPostfix ? `(${operand.code}${operator})` : `(${operator}${operand.code})`,
    constant: operand.constant?.map((scalar) => foldUnary(operator, scalar, type.scalar!)),
  };
}
