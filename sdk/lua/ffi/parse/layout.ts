// Where the fields of a struct go, by GCC's rules as LuaJIT reads them.
import { alignUp } from "../memory.js";
import type { CType, Field, StructShape } from "../types.js";
import type { Attributes } from "./attributes.js";

export interface Member {
  name: string | undefined;
  type: CType;
  attributes: Attributes;
  /** In bits, for a bit field. */
  width: number | undefined;
}

function membersOf({ name, type, offset, bits }: Field): [string, Field][] {
  if (name !== undefined) return [[name, { name, type, offset, bits }]];
  return [...(type.shape as StructShape).members].map(([inner, field]) => [
    inner,
    { ...field, type: field.type.qualified(type.qualifiers), offset: offset + field.offset },
  ]);
}

/** An alignment that a struct has asked for holds even inside a packed one. */
function askedAlignment({ shape }: CType): number | undefined {
  if (shape.kind === "array") return askedAlignment(shape.element);
  return shape.kind === "struct" ? shape.askedAlignment : undefined;
}

/** Completes `shape`. `packing` is the largest alignment that `#pragma pack` allows. */
export function layOut(shape: StructShape, members: Member[], own: Attributes, packing: number): void {
  let alignment = own.alignment ?? 1;
  let [nextBit, endBit] = [0, 0];
  for (const { name, type, attributes, width } of members) {
    const unitBits = 8 * (type.shape.size ?? 0);
    const isPacked = own.isPacked || attributes.isPacked;
    const wanted = isPacked
      ? (attributes.alignment ?? askedAlignment(type) ?? 1)
      : Math.max(attributes.alignment ?? 1, type.alignment);
    const fieldAlignment = Math.min(wanted, packing);
    alignment = Math.max(alignment, fieldAlignment);
    const straddles = !isPacked && (nextBit % (8 * fieldAlignment)) + (width ?? 0) > unitBits;
    const isAligned = !width || attributes.alignment !== undefined || straddles;
    const start = isAligned ? alignUp(nextBit, 8 * fieldAlignment) : nextBit;
    if (width === undefined || (width === unitBits && start % (8 * fieldAlignment) === 0 && name !== undefined)) {
      shape.fields.push({ name, type, offset: start / 8 });
    } else if (name !== undefined) {
      const position = start % unitBits;
      shape.fields.push({ name, type, offset: (start - position) / 8, bits: { position, width } });
    }
    const end = start + (width ?? unitBits);
    endBit = Math.max(endBit, end);
    nextBit = shape.isUnion ? 0 : end;
  }
  // Unlike GCC, LuaJIT lets an attribute lower the alignment, though not the size that goes with it.
  shape.alignment = own.alignment ?? alignment;
  shape.askedAlignment = own.alignment;
  shape.size = alignUp(endBit, 8 * alignment) / 8;
  for (const [name, field] of shape.fields.flatMap(membersOf))
    if (!shape.members.has(name)) shape.members.set(name, field);
}
