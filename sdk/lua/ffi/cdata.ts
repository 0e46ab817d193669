// The values whose type is "cdata".
import type { CDataMethods } from "../library/cdata.js";
import { hideMembers, Opaque, Table, type Value } from "../value.js";
import { elementsOf } from "./access.js";
import { bitwise64 } from "./bit64.js";
import { addressOfPlace, NOWHERE, type Block, type Place } from "./memory.js";
import { loadNumber } from "./numbers.js";
import { addressOf } from "../tostring.js";
import { CTYPE, type CType, type NumberShape } from "./types.js";

/** The metatable of every cdata. `metatable.ts` fills it. */
export const CDATA_METATABLE = new Table();

export abstract class CData extends Opaque implements CDataMethods {
  declare Δctype: CType;

  /** Its value, if it is a number of some kind. */
  abstract Δnumeric(): number | bigint | undefined;

  Δload(_position: number): Value {
    return undefined;
  }

  Δstore(_position: number, _value: Value): boolean {
    return false;
  }

  Δaddress(): string {
    return addressOf(this);
  }

  ΔtoNumber(): number | undefined {
    const value = this.Δnumeric();
    return value === undefined ? undefined : Number(value);
  }

  Δinteger64(): bigint | undefined {
    const value = this.Δnumeric();
    return typeof value === "bigint" ? value : undefined;
  }

  Δbitwise(name: string, args: readonly Value[]): Value {
    return bitwise64(name, args);
  }
}
hideMembers(CData, "cdata");
CData.prototype.Δmeta = CDATA_METATABLE;

/** A number, a boolean or an enum. A 64-bit integer is a bigint. */
export class Scalar extends CData {
  declare readonly Δvalue: number | bigint;

  constructor(type: CType, value: number | bigint) {
    super();
    this.Δctype = type;
    this.Δvalue = value;
  }

  Δnumeric(): number | bigint {
    return this.Δvalue;
  }
}
hideMembers(Scalar, "cdata");

/** A pointer or a reference and the place that it points to, or a struct or an array and the place where it is. */
export class Located extends CData implements Place {
  declare readonly Δblock: Block;
  declare readonly Δoffset: number;
  /** Set where the object chose its size. */
  declare Δsize?: number;

  constructor(type: CType, block: Block, offset: number) {
    super();
    this.Δctype = type;
    this.Δblock = block;
    this.Δoffset = offset;
  }

  Δnumeric(): number | bigint | undefined {
    const { shape } = this.Δctype.shape.kind === "pointer" ? this.Δctype : this.Δctype.referent;
    const number = shape.kind === "complex" ? shape.element.shape : shape.kind === "enum" ? shape.base : shape;
    return "isUnsigned" in number ? loadNumber(number as NumberShape, this.Δblock, this.Δoffset) : undefined;
  }

  override Δload(position: number): Value {
    const elements = this.Δctype.elements ?? elementsOf(this.Δctype);
    if (elements === undefined || (position | 0) !== position) return undefined;
    return elements.load(this.Δblock, this.Δoffset + position * elements.size);
  }

  override Δstore(position: number, value: Value): boolean {
    const elements = this.Δctype.elements ?? elementsOf(this.Δctype);
    if (elements === undefined || elements.isConstant || (position | 0) !== position) return false;
    elements.store(this.Δblock, this.Δoffset + position * elements.size, value);
    return true;
  }

  override Δaddress(): string {
    if (this.Δblock === NOWHERE && this.Δoffset === 0) return "NULL";
    const digits = BigInt.asUintN(64, BigInt(addressOfPlace(this))).toString(16);
    return `0x${digits.padStart(Math.max(8, digits.length + (digits.length % 2)), "0")}`;
  }
}
hideMembers(Located, "cdata");

/** What `ffi.typeof` returns. */
export class TypeObject extends CData {
  declare readonly Δdescribed: CType;

  constructor(described: CType) {
    super();
    this.Δctype = CTYPE;
    this.Δdescribed = described;
  }

  Δnumeric(): number {
    return this.Δdescribed.id;
  }
}
hideMembers(TypeObject, "cdata");
