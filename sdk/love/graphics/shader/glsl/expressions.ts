import { callFunction } from "./calls.js";
import { construct } from "./constructors.js";
import { fail } from "./error.js";
import { variableName } from "./names.js";
import { assignment, balance, binary, unary } from "./operators.js";
import type { ArrayLength, Expression, ExpressionOf } from "./syntax.js";
import { arrayOf, BOOL, isInteger, isSampler, numeric, same, type Type, VOID } from "./types.js";
import { signatureOf, type Unit, type Variable } from "./unit.js";
import { literal, type Value } from "./value.js";

const SWIZZLE_SETS = ["xyzw", "rgba", "stpq"];
/** In scalars. It is far beyond any GPU's room for one variable. */
export const LARGEST_VALUE = 2 ** 16;

export function translateCondition(unit: Unit, node: Expression): Value {
  const value = translateExpression(unit, node);
  return same(value.type, BOOL) ? value : fail(node.line, value.type.name, "boolean expression expected");
}

export function constantInteger(unit: Unit, node: Expression, subject: string): number {
  const { type, constant } = translateExpression(unit, node);
  return constant && isInteger(type) && type.size === 1
    ? constant[0]
    : fail(node.line, subject, "constant integer expression required");
}

/** `element`, or an array of them if it is followed by brackets. */
export function withLength(unit: Unit, element: Type, brackets: ArrayLength | undefined, line: number): Type {
  if (!brackets) return element;
  if (element.element || element === VOID) fail(line, element.name, "cannot be the element of an array");
  if (brackets === "implied") return arrayOf(element, 0);
  const length = constantInteger(unit, brackets, "array size");
  if (length <= 0) fail(line, "[]", "array size must be a positive integer");
  if (length * element.size > LARGEST_VALUE) fail(line, "[]", "array is too large");
  return arrayOf(element, length);
}

function readVariable(unit: Unit, { name, line }: ExpressionOf<"name">): Value {
  const variable = unit.findVariable(name) ?? fail(line, name, "undeclared identifier");
  const { type, code, isWritable, storage, constant } = variable;
  unit.body.uses.add(variable);
  return { type, code, isWritable, variable, constant: storage === "uniform" ? undefined : constant };
}

function readIndex(unit: Unit, node: ExpressionOf<"index">): Value {
  const { line } = node;
  const object = node.object.kind === "name" ? readVariable(unit, node.object) : translateExpression(unit, node.object);
  if (node.index === "implied") fail(line, "[]", "index expected");
  const index = translateExpression(unit, node.index);
  const { scalar, rows, columns, element, length } = object.type;
  if (!isInteger(index.type) || index.type.size > 1) fail(line, "[]", "scalar integer expression required");
  if (!element && rows === 1) fail(line, "[]", `'${object.type.name}' is not an array, a matrix or a vector`);
  const type = element ?? numeric(scalar!, columns > 1 ? rows : 1);
  const count = length ?? (columns > 1 ? columns : rows);
  const at = index.constant?.[0];
  if (at === undefined) {
    if (count === 0) fail(line, "[]", "an array needs a size before a variable can index it");
    if (isSampler(type)) fail(line, "[]", "an array of samplers needs a constant index");
  } else if (at < 0 || at >= (count || LARGEST_VALUE / type.size)) {
    fail(line, "[]", `index out of range '${at}'`);
  }
  if (object.variable) object.variable.reach = Math.max(object.variable.reach, at === undefined ? count : at + 1);
  const constant = at === undefined ? undefined : object.constant?.slice(at * type.size, (at + 1) * type.size);
  return { type, code: `${object.code}[${index.code}]`, isWritable: object.isWritable, constant };
}

function readSwizzle(object: Value, { name, line }: ExpressionOf<"field">): Value {
  const { scalar, rows, columns } = object.type;
  if (!scalar || columns > 1 || rows === 1) fail(line, name, `'${object.type.name}' has no such field`);
  const set = SWIZZLE_SETS.find((letters) => letters.includes(name[0])) ?? "";
  const picks = [...name].map((letter) => set.indexOf(letter));
  if (picks.length > 4 || picks.includes(-1)) fail(line, name, "illegal vector field selection");
  if (picks.some((pick) => pick >= rows)) fail(line, name, "vector swizzle selection out of range");
  const { constant } = object;
  return {
    type: numeric(scalar, picks.length),
    code: `${object.code}.${name}`,
    isWritable: object.isWritable && new Set(picks).size === picks.length,
    constant: constant && picks.map((pick) => constant[pick]),
  };
}

function readField(unit: Unit, node: ExpressionOf<"field">): Value {
  const object = translateExpression(unit, node.object);
  let start = 0;
  for (const { name, type } of object.type.fields ?? []) {
    if (name === node.name) {
      const constant = object.constant?.slice(start, start + type.size);
      return { type, code: `${object.code}.${variableName(name)}`, isWritable: object.isWritable, constant };
    }
    start += type.size;
  }
  return readSwizzle(object, node);
}

/** WebGL has no `?:` for structs and arrays. Each branch stores its value, and a second function fetches it. */
function chooseAggregate(unit: Unit, condition: Value, ifTrue: Value, ifFalse: Value): string {
  const { type } = ifTrue;
  const code = `chosen${unit.globals.length}`;
  const slot: Variable = {
    kind: "variable",
    name: code,
    code,
    line: 0,
    type,
    storage: "global",
    isWritable: true,
    reach: 0,
  };
  unit.globals.push(slot);
  const store = unit.helper(`store ${code}`, signatureOf(BOOL, type), `${code} = p0; return true;`, slot);
  const fetch = unit.helper(`fetch ${code}`, signatureOf(type, BOOL), `return ${code};`, slot);
  return `${fetch}(${condition.code} ? ${store}(${ifTrue.code}) : ${store}(${ifFalse.code}))`;
}

function translateChoice(unit: Unit, node: ExpressionOf<"choice">): Value {
  const condition = translateCondition(unit, node.condition);
  const [ifTrue, ifFalse] = balance(
    translateExpression(unit, node.ifTrue),
    translateExpression(unit, node.ifFalse),
    node.line,
  );
  const { type } = ifTrue;
  if (!same(type, ifFalse.type))
    fail(node.line, ":", `wrong operand types: '${type.name}' and '${ifFalse.type.name}' differ`);
  if (condition.constant) {
    const { code, constant } = condition.constant[0] ? ifTrue : ifFalse;
    return { type, code, constant };
  }
  if (type.fields || type.element) return { type, code: chooseAggregate(unit, condition, ifTrue, ifFalse) };
  return { type, code: `(${condition.code} ? ${ifTrue.code} : ${ifFalse.code})` };
}

function translateCall(unit: Unit, { callee, operands, line }: ExpressionOf<"call">): Value {
  const values = operands.map((operand) => translateExpression(unit, operand));
  if (callee.kind === "field" && callee.name === "length" && values.length === 0) {
    const { length } = translateExpression(unit, callee.object).type;
    return length ? literal("int", length) : fail(line, "length", "only an array has this method");
  }
  const named = callee.kind === "index" ? callee.object : callee;
  const type = named.kind === "name" ? unit.findType(named.name) : undefined;
  if (type)
    return construct(withLength(unit, type, callee.kind === "index" ? callee.index : undefined, line), values, line);
  return callee.kind === "name"
    ? callFunction(unit, callee.name, values, line)
    : fail(line, "(", "only a function or a type can be called");
}

export function translateExpression(unit: Unit, node: Expression): Value {
  switch (node.kind) {
    case "literal":
      return literal(node.type, node.value);
    case "name": {
      const value = readVariable(unit, node);
      if (value.type.length === 0) fail(node.line, node.name, "an array needs a size before it is used whole");
      value.variable!.reach = value.type.length ?? 0;
      return value;
    }
    case "unary":
      return unary(node.operator, translateExpression(unit, node.operand), node.isPostfix ?? false, node.line);
    case "binary":
    case "assignment": {
      const operate = node.kind === "binary" ? binary : assignment;
      return operate(
        node.operator,
        translateExpression(unit, node.left),
        translateExpression(unit, node.right),
        node.line,
      );
    }
    case "choice":
      return translateChoice(unit, node);
    case "index":
      return readIndex(unit, node);
    case "field":
      return readField(unit, node);
    case "call":
      return translateCall(unit, node);
  }
}
