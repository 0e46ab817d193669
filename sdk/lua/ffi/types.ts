// C's types, laid out as on 64-bit Linux. A shape is a type without qualifiers. Both are interned,
// so equal types are the same object.
import type { Table, Value } from "../value.js";
import type { Block } from "./memory.js";

export const CONST = 1;
export const VOLATILE = 2;
export const POINTER_SIZE = 8;

interface Sized {
  /** In bytes. Nothing for a type that is incomplete, or whose size each object chooses. */
  size: number | undefined;
  alignment: number;
}

export interface NumberShape extends Sized {
  kind: "bool" | "integer" | "float";
  size: number;
  isUnsigned: boolean;
  name: string;
}

export interface PointerShape extends Sized {
  kind: "pointer" | "reference";
  element: CType;
}

export interface ArrayShape extends Sized {
  kind: "array" | "complex" | "vector";
  element: CType;
  /** "?" where each object chooses. */
  length: number | "?" | undefined;
  metatable?: Table;
}

export interface Field {
  /** Nothing for a struct or union whose own fields count as its parent's. */
  name: string | undefined;
  type: CType;
  offset: number;
  bits?: { position: number; width: number };
}

export interface StructShape extends Sized {
  kind: "struct";
  name: string;
  isUnion: boolean;
  askedAlignment?: number;
  fields: Field[];
  /** Every field that a name reaches, with its offset from the start of this struct. */
  members: Map<string, Field>;
  constants: Map<string, number>;
  metatable?: Table;
}

export interface EnumShape extends Sized {
  kind: "enum";
  name: string;
  base: NumberShape;
  constants: Map<string, number>;
}

export interface FunctionShape extends Sized {
  kind: "function";
  result: CType;
  parameters: CType[];
  isVariadic: boolean;
}

export type Shape =
  | NumberShape
  | PointerShape
  | ArrayShape
  | StructShape
  | EnumShape
  | FunctionShape
  | (Sized & { kind: "void" | "ctype" });

/** Moves values of one type between Lua and memory. */
export interface Access {
  load(block: Block, offset: number): Value;
  store(block: Block, offset: number, value: Value): void;
}

/** How an array or a pointer reaches its elements. */
export interface Elements extends Access {
  size: number;
  isConstant: boolean;
}

/** LuaJIT's own types take the numbers below this. */
let nextId = 96;

export class CType<Of extends Shape = Shape> {
  readonly id = nextId++;
  /** The type whose fields and metamethods a value of this type has: what it points to, or else itself. */
  readonly referent: CType;
  // Made when first needed.
  access: Access | undefined = undefined;
  elements: Elements | undefined = undefined;
  make: ((initializers: readonly Value[]) => Value) | undefined = undefined;
  pointer: CType<PointerShape> | undefined = undefined;
  reference: CType<PointerShape> | undefined = undefined;
  arrays: Map<ArrayShape["length"], CType<ArrayShape>> | undefined = undefined;

  constructor(
    readonly shape: Of,
    readonly qualifiers: number,
    private readonly ownAlignment: number | undefined,
  ) {
    this.referent = shape.kind === "pointer" || shape.kind === "reference" ? shape.element : this;
  }

  get alignment(): number {
    return this.ownAlignment ?? this.shape.alignment;
  }

  /** With more qualifiers. Those of an array belong to its elements. */
  qualified(qualifiers: number): CType {
    const shape: Shape = this.shape;
    if (qualifiers === 0) return this;
    if (shape.kind === "array") return arrayOf(shape.element.qualified(qualifiers), shape.length);
    return typeOf(shape, this.qualifiers | qualifiers, this.ownAlignment);
  }
}

const variants = new WeakMap<Shape, Map<number, CType>>();

export function typeOf<Of extends Shape>(shape: Of, qualifiers = 0, alignment?: number): CType<Of> {
  const known = variants.get(shape) ?? new Map<number, CType>();
  const key = qualifiers + 4 * (alignment ?? 0);
  if (!known.has(key)) variants.set(shape, known.set(key, new CType(shape, qualifiers, alignment)));
  return known.get(key) as CType<Of>;
}

export function pointerTo(element: CType): CType<PointerShape> {
  return (element.pointer ??= typeOf({ kind: "pointer", element, size: POINTER_SIZE, alignment: POINTER_SIZE }));
}

export function referenceTo(element: CType): CType<PointerShape> {
  return (element.reference ??= typeOf({ kind: "reference", element, size: POINTER_SIZE, alignment: POINTER_SIZE }));
}

export function arrayOf(element: CType, length: ArrayShape["length"]): CType<ArrayShape> {
  let array = element.arrays?.get(length);
  if (!array) {
    const size = typeof length === "number" ? length * (element.shape.size ?? 0) : undefined;
    array = typeOf<ArrayShape>({ kind: "array", element, length, size, alignment: element.alignment });
    (element.arrays ??= new Map()).set(length, array);
  }
  return array;
}

/** What a reference refers to, and any other type as it is. */
export function withoutReference(type: CType): CType {
  return type.shape.kind === "reference" ? type.referent : type;
}

export function isNumeric(shape: Shape): shape is NumberShape {
  return shape.kind === "integer" || shape.kind === "float" || shape.kind === "bool";
}

export function hasElements(shape: Shape): shape is ArrayShape {
  return shape.kind === "array" || shape.kind === "complex" || shape.kind === "vector";
}

export function withoutEnum(shape: Shape): Shape {
  return shape.kind === "enum" ? shape.base : shape;
}

/** The array whose length each object of this type chooses, and where it starts. */
export function variablePart(shape: Shape): { element: CType; offset: number } | undefined {
  const last = shape.kind === "struct" ? shape.fields.at(-1) : undefined;
  const array = last?.type.shape ?? shape;
  if (array.kind !== "array" || array.length !== "?") return undefined;
  return { element: array.element, offset: last ? (shape.size ?? 0) : 0 };
}

function numberType(kind: NumberShape["kind"], name: string, size: number, isUnsigned = false): CType<NumberShape> {
  return typeOf({ kind, name, size, alignment: size, isUnsigned });
}

function complexType(element: CType<NumberShape>): CType<ArrayShape> {
  return typeOf({ kind: "complex", element, length: 2, size: 2 * element.shape.size, alignment: element.alignment });
}

const INTEGERS = ["char", "short", "int", "int64_t"].map((name, power) => [
  numberType("integer", name, 2 ** power),
  numberType("integer", power === 3 ? `u${name}` : `unsigned ${name}`, 2 ** power, true),
]);

export function integerType(size: number, isUnsigned: boolean): CType<NumberShape> {
  return INTEGERS[Math.log2(size)][+isUnsigned];
}

export const VOID = typeOf<Shape>({ kind: "void", size: undefined, alignment: 1 });
export const CTYPE = typeOf<Shape>({ kind: "ctype", size: 4, alignment: 4 });
export const BOOL = numberType("bool", "bool", 1, true);
export const CHAR = integerType(1, false);
export const INT = integerType(4, false);
export const UINT = integerType(4, true);
export const INT64 = integerType(8, false);
export const UINT64 = integerType(8, true);
export const FLOAT = numberType("float", "float", 4);
export const DOUBLE = numberType("float", "double", 8);
export const LONG_DOUBLE = numberType("float", "long double", 16);
export const COMPLEX_FLOAT = complexType(FLOAT);
export const COMPLEX = complexType(DOUBLE);
export const VOID_POINTER = pointerTo(VOID);
export const CONST_VOID_POINTER = pointerTo(VOID.qualified(CONST));
export const STRING_POINTER = pointerTo(CHAR.qualified(CONST));
