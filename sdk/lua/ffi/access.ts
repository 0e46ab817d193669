// Reading and writing C objects in memory.
import { libraryError } from "../errors/raise.js";
import type { Value } from "../value.js";
import { Located, Scalar } from "./cdata.js";
import { ASSIGNMENT, toNumeric, toPlace, type Conversion } from "./convert.js";
import { storeAggregate } from "./initialize.js";
import { addressOfPlace, allocate, copyBytes, placeAt, placeOfAddress, type Block, type Place } from "./memory.js";
import { CODECS, loadNumber, narrow, storeNumber } from "./numbers.js";
import {
  BOOL,
  CONST,
  INT,
  INT64,
  integerType,
  isNumeric,
  referenceTo,
  UINT,
  withoutEnum,
  withoutReference,
} from "./types.js";
import type { Access, CType, Elements, Field, StructShape } from "./types.js";

export function constantError(): Error {
  return libraryError("attempt to write to constant location");
}

const structClasses = new WeakMap<StructShape, typeof Located>();

/** A class with an accessor for each field, so that compiled code reads `point.x` as it reads a table's field. */
function structClass(shape: StructShape): typeof Located {
  // Not a subclass, whose chain of constructors would cost more than all else about a short-lived reference.
  const Struct = function (this: Record<string, unknown>, type: CType, block: Block, offset: number): void {
    this.Δctype = type;
    this.Δblock = block;
    this.Δoffset = offset;
  } as unknown as typeof Located;
  Object.assign(Struct, { prototype: Object.create(Located.prototype) as Located });
  for (const [name, field] of shape.members) {
    const { offset } = field;
    let access: Access | undefined;
    // Made on first use: a struct may point to itself.
    const load = (block: Block, at: number): Value => (access ??= fieldAccess(field)).load(block, at);
    const store = (block: Block, at: number, value: Value): void =>
      (access ??= fieldAccess(field)).store(block, at, value);
    const quick = isNumeric(field.type.shape) ? fieldAccess(field) : { load, store };
    defineField(Struct, name, offset, quick.load, quick.store, isConstant(field.type));
  }
  structClasses.set(shape, Struct);
  return Struct;
}

function defineField(
  Struct: typeof Located,
  name: string,
  offset: number,
  load: Access["load"],
  store: Access["store"],
  isReadOnly: boolean,
): void {
  Object.defineProperty(Struct.prototype, name, {
    get(this: Located): Value {
      return load(this.Δblock, this.Δoffset + offset);
    },
    set(this: Located, value: Value): void {
      if (isReadOnly || this.Δctype.referent.qualifiers & CONST) throw constantError();
      store(this.Δblock, this.Δoffset + offset, value);
    },
  });
}

/** The class of the objects of a type. */
export function classOf(type: CType): typeof Located {
  const { shape } = type.referent;
  if (shape.kind !== "struct" || shape.size === undefined) return Located;
  return structClasses.get(shape) ?? structClass(shape);
}

export function locate(type: CType, place: Place): Located {
  return new (classOf(type))(type, place.Δblock, place.Δoffset);
}

function loadPointer(block: Block, offset: number): Place {
  const address = Number(loadNumber(INT64.shape, block, offset));
  const target = block.targets?.get(offset);
  const within = address - (target?.address ?? NaN);
  return target && within >= 0 && within <= target.size ? placeAt(target, within) : placeOfAddress(address);
}

/** Stores any value in an object of any type. */
export function storeValue(type: CType, block: Block, offset: number, value: Value, conversion: Conversion): void {
  const shape = withoutEnum(type.shape);
  if (isNumeric(shape)) return storeNumber(shape, block, offset, toNumeric(type, value, conversion));
  if (shape.kind !== "pointer" && shape.kind !== "reference")
    return storeAggregate(type, placeAt(block, offset), value, conversion);
  const target = toPlace(type, value, conversion);
  storeNumber(INT64.shape, block, offset, addressOfPlace(target));
  // In C it is the program's job to keep the target alive, but it has no hold on our copy of a string.
  (block.targets ??= new Map()).set(offset, target.Δblock);
}

function loaderOf(type: CType): Access["load"] {
  const { shape } = type;
  const number = withoutEnum(shape);
  if (shape.kind === "bool") return (block, offset) => loadNumber(shape, block, offset) !== 0;
  if (isNumeric(number)) return (block, offset) => new Scalar(type, loadNumber(number, block, offset));
  if (shape.kind === "pointer") return (block, offset) => locate(type, loadPointer(block, offset));
  if (shape.kind === "reference") {
    return (block, offset) => {
      const target = loadPointer(block, offset);
      return accessOf(shape.element).load(target.Δblock, target.Δoffset);
    };
  }
  if (shape.kind === "complex" || shape.kind === "vector") {
    return (block, offset) => {
      const copy = allocate(shape.size ?? 0, type.alignment);
      copyBytes(copy, placeAt(block, offset), shape.size ?? 0);
      return locate(type, copy);
    };
  }
  const reference = referenceTo(type);
  const Reference = classOf(reference);
  return (block, offset) => new Reference(reference, block, offset);
}

function makeAccess(type: CType): Access {
  const { shape } = type;
  const codec = shape.kind === "integer" || shape.kind === "float" ? CODECS[shape.name] : undefined;
  if (codec) {
    const { read, write } = codec;
    return {
      load: read,
      store(block, offset, value) {
        if (typeof value === "number") write(block, offset, value);
        else storeValue(type, block, offset, value, ASSIGNMENT);
      },
    };
  }
  return {
    load: loaderOf(type),
    store(block, offset, value) {
      const place = shape.kind === "reference" ? loadPointer(block, offset) : placeAt(block, offset);
      storeValue(shape.kind === "reference" ? shape.element : type, place.Δblock, place.Δoffset, value, ASSIGNMENT);
    },
  };
}

export function accessOf(type: CType): Access {
  return (type.access ??= makeAccess(type));
}

/** Nothing for a type without elements, or whose elements have no size yet. */
export function elementsOf(type: CType): Elements | undefined {
  const { shape } = withoutReference(type);
  const element = shape.kind === "pointer" || shape.kind === "array" ? shape.element : undefined;
  const size = element?.shape.size;
  if (element === undefined || size === undefined) return undefined;
  const { load, store } = accessOf(element);
  return (type.elements = { load, store, size, isConstant: isConstant(element) });
}

export function isConstant({ shape, qualifiers }: CType): boolean {
  return shape.kind === "array" ? isConstant(shape.element) : (qualifiers & CONST) !== 0;
}

export function fieldAccess({ type, bits }: Field): Access {
  const shape = withoutEnum(type.shape);
  if (!bits || !isNumeric(shape)) return accessOf(type);
  const { position, width } = bits;
  const unit = integerType(Math.min(shape.size, 4), true).shape;
  const mask = (-1 >>> (32 - width)) << position;
  const loadUnit = (block: Block, offset: number): number => {
    if (position + width > 8 * unit.size) throw libraryError("NYI: packed bit fields");
    return Number(loadNumber(unit, block, offset));
  };
  return {
    load(block, offset) {
      const top = loadUnit(block, offset) << (32 - width - position);
      return shape.kind === "bool" ? top < 0 : shape.isUnsigned ? top >>> (32 - width) : top >> (32 - width);
    },
    store(block, offset, value) {
      const through = shape.kind === "bool" ? BOOL : shape.isUnsigned ? UINT : INT;
      const field = Number(narrow(through.shape, toNumeric(through, value, ASSIGNMENT))) << position;
      storeNumber(unit, block, offset, (loadUnit(block, offset) & ~mask) | (field & mask));
    },
  };
}
