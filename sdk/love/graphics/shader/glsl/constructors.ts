import { castScalar, type Constant } from "./constants.js";
import { fail } from "./error.js";
import { arrayOf, type Type } from "./types.js";
import { callCode, constantsOf, convert, type Value } from "./value.js";

/** The scalars of a scalar, vector or matrix made from constants. */
function fill(type: Type, source: Type, scalars: Constant, isAlone: boolean): Constant {
  return Array.from({ length: type.size }, (_, at) => {
    const [column, row] = [Math.floor(at / type.rows), at % type.rows];
    if (isAlone && source.size === 1) return type.columns === 1 || row === column ? scalars[0] : 0;
    if (type.columns === 1 || source.columns === 1) return scalars[at];
    return column < source.columns && row < source.rows ? scalars[column * source.rows + row] : Number(row === column);
  }).map((scalar) => castScalar(scalar, type.scalar!));
}

function constructNumeric(type: Type, operands: readonly Value[], line: number): Value {
  let given = 0;
  for (const operand of operands) {
    if (!operand.type.scalar) fail(line, type.name, `cannot be made from '${operand.type.name}'`);
    if (given >= type.size) fail(line, type.name, "too many arguments");
    if (type.columns > 1 && operand.type.columns > 1 && operands.length > 1) {
      fail(line, type.name, "a matrix made from a matrix takes one argument");
    }
    given += operand.type.size;
  }
  const resizesMatrix = type.columns > 1 && given > 0 && operands[0].type.columns > 1;
  if (given < type.size && given !== 1 && !resizesMatrix)
    fail(line, type.name, "not enough data provided for construction");
  const scalars = constantsOf(operands)?.flat();
  return {
    type,
    code: callCode(type.code, operands),
    constant: scalars && fill(type, operands[0].type, scalars, operands.length === 1),
  };
}

/** A call of a type's name. */
export function construct(named: Type, operands: readonly Value[], line: number): Value {
  if (named.scalar) return constructNumeric(named, operands, line);
  const { element } = named;
  const type = element && !named.length ? arrayOf(element, operands.length) : named;
  const count = type.length ?? type.fields?.length ?? fail(line, type.name, "cannot be constructed");
  if (count !== operands.length || count === 0) fail(line, type.name, "wrong number of arguments");
  const parts = operands.map((operand, i) => convert(operand, element ?? type.fields![i].type, line, "constructor"));
  return { type, code: callCode(type.code, parts), constant: constantsOf(parts)?.flat() };
}
