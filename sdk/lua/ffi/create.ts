// `ffi.new`, `ffi.cast` and `ffi.gc`.
import { checkGiven } from "../arguments.js";
import { callable } from "../call.js";
import { argumentError, libraryError } from "../errors/raise.js";
import { setFinalizer } from "../finalizers.js";
import type { Value } from "../value.js";
import { accessOf, classOf, locate } from "./access.js";
import { CData, Scalar, type Located } from "./cdata.js";
import { ASSIGNMENT, describeBare, toNumeric, toPlace, type Conversion } from "./convert.js";
import { fieldsInOrder, initialize } from "./initialize.js";
import { allocate } from "./memory.js";
import { narrow } from "./numbers.js";
import { INT, isNumeric, variablePart, withoutEnum, type CType, type StructShape } from "./types.js";

export const LARGEST_SIZE = 0x7fffffff;

const CAST: Conversion = { isCast: true };

/** An argument as a C `int`. `count` is how many arguments there are. */
export function checkInt(value: Value, position: number, count: number): number {
  checkGiven(count, position);
  if (typeof value === "number" && (value | 0) === value) return value;
  return Number(narrow(INT.shape, toNumeric(INT, value, { argument: position })));
}

/** The size of an object whose variable array has `length` elements. */
export function variableSize(
  { element, offset }: { element: CType; offset: number },
  length: number,
): number | undefined {
  const size = offset + (length >>> 0) * (element.shape.size ?? 0);
  return size <= LARGEST_SIZE ? size : undefined;
}

function isScalar({ shape }: CType): boolean {
  return isNumeric(withoutEnum(shape)) || shape.kind === "pointer" || shape.kind === "reference";
}

function scalarOf(type: CType, value: Value, conversion: Conversion): CData {
  const shape = withoutEnum(type.shape);
  if (isNumeric(shape)) return new Scalar(type, narrow(shape, toNumeric(type, value, conversion)));
  return locate(type, toPlace(type, value, conversion));
}

type Maker = (values: readonly Value[]) => CData;

function scalarMaker(type: CType): Maker {
  return (values) => {
    if (values.length > 1) throw libraryError(`too many initializers for '${describeBare(type)}'`);
    if (values.length === 0 && type.referent === type)
      return new Scalar(type, type.shape.size === 8 && type.shape.kind === "integer" ? 0n : 0);
    return scalarOf(type, values[0], ASSIGNMENT);
  };
}

function aggregateMaker(type: CType): Maker {
  const variable = variablePart(type.shape);
  return (values) => {
    const size = variable ? variableSize(variable, checkInt(values[0], 2, values.length + 1)) : type.shape.size;
    if (size === undefined) throw argumentError(1, "size of C type is unknown or too large");
    const object = locate(type, allocate(size, type.alignment));
    if (variable) object.Δsize = size;
    initialize(type, object, size, variable ? values.slice(1) : values);
    return object;
  };
}

/** Vectors and colours are made by the thousand, from a number for each field. */
function numberStructMaker(type: CType, shape: StructShape, size: number): Maker {
  const general = aggregateMaker(type);
  const fields = fieldsInOrder(shape);
  if (!fields.every((field) => isNumeric(field.type.shape) && !field.bits) || variablePart(shape)) return general;
  const [Struct, alignment] = [classOf(type), type.alignment];
  const stores = fields.map((field) => accessOf(field.type).store);
  return (values) => {
    if (values.length > fields.length || (values.length === 1 && typeof values[0] !== "number")) return general(values);
    const { Δblock: block, Δoffset: offset } = allocate(size, alignment);
    for (let at = 0; at < values.length; at++) stores[at](block, offset + fields[at].offset, values[at]);
    return new Struct(type, block, offset);
  };
}

function makerOf(type: CType): Maker {
  const { shape } = type;
  if (isScalar(type)) return scalarMaker(type);
  return shape.kind === "struct" && shape.size !== undefined
    ? numberStructMaker(type, shape, shape.size)
    : aggregateMaker(type);
}

export function create(type: CType, values: readonly Value[]): CData {
  const { shape } = type;
  // A struct that is still incomplete may yet turn out to be of any kind.
  const make = shape.kind === "struct" && shape.size === undefined ? makerOf(type) : (type.make ??= makerOf(type));
  const object = make(values) as CData;
  if (shape.kind === "struct" && shape.metatable?.__gc !== undefined)
    finalizeWith(object as Located, shape.metatable.__gc as Value);
  return object;
}

export function cast(type: CType, value: Value): Value {
  if (!isScalar(type)) throw argumentError(1, "invalid C type");
  return value instanceof CData && value.Δctype === type ? value : scalarOf(type, value, CAST);
}

function finalizerFor(double: CData, finalizer: Value): () => void {
  return () => callable(finalizer)(double);
}

/** The finalizer gets another object for the same memory. */
export function finalizeWith(object: Located, finalizer: Value): void {
  setFinalizer(object, finalizer === undefined ? undefined : finalizerFor(locate(object.Δctype, object), finalizer));
}
