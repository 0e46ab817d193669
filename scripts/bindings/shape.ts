// A type, reduced to what decides how its values cross.
import type ts from "typescript";

export interface ObjectType {
  /** The module whose folder defines it, or "core". */
  module: string;
  name: string;
  declaration: ts.ClassDeclaration;
  parent?: ObjectType;
}

export interface EnumShape {
  kind: "enum";
  values: string[];
  /** What LÖVE's error calls it. */
  label: string;
  isListed: boolean;
  alias?: { module: string; name: string };
}

export interface Parameters {
  items: Shape[];
  rest?: Shape;
}

export type Shape =
  /** `isNarrow` marks a literal type, which the converted value must be cast to. */
  | { kind: "number" | "integer" | "index" | "boolean" | "flag"; isNarrow?: boolean }
  | { kind: "string" | "bytes" | "unknown" | "nil" | "void" }
  | EnumShape
  | { kind: "object"; type: ObjectType }
  | { kind: "list"; item: Shape; isMultiple: boolean }
  | ({ kind: "tuple"; hasFixedLength: boolean } & Parameters)
  | { kind: "record"; fields: Map<string, Shape>; item?: Shape }
  | { kind: "map"; item: Shape }
  | ({ kind: "function"; result: Shape } & Parameters)
  | { kind: "iterator"; item: Shape }
  | { kind: "union"; members: Shape[] };

export const NIL: Shape = { kind: "nil" };

export function enumOf(values: string[]): EnumShape {
  return { kind: "enum", values: [...new Set(values)], label: "option", isListed: true };
}

export function membersOf(shape: Shape): Shape[] {
  return shape.kind === "union" ? shape.members : [shape];
}

/** Equal for shapes that cross alike. */
export function keyOf(shape: Shape): string {
  return JSON.stringify(shape, (name, value: unknown) => {
    if (name === "type") return (value as ObjectType).name;
    return value instanceof Map ? [...value] : value;
  });
}

export function unionOf(shapes: Shape[]): Shape {
  let members = shapes.flatMap(membersOf);
  const has = (kind: Shape["kind"]): boolean => members.some((member) => member.kind === kind);
  if (has("unknown")) return { kind: "unknown" };
  const enums = members.filter((member) => member.kind === "enum");
  if (has("string")) {
    members = members.filter((member) => member.kind !== "enum");
  } else if (enums.length > 1) {
    const merged = enumOf(enums.flatMap(({ values }) => values));
    members = members.map((member) => (member.kind === "enum" ? merged : member));
  }
  members = [...new Map(members.map((member) => [keyOf(member), member])).values()];
  return members.length === 1 ? members[0] : { kind: "union", members };
}

export function isAbsent({ kind }: Shape): boolean {
  return kind === "nil" || kind === "void";
}

export function isOptional(shape: Shape): boolean {
  return membersOf(shape).some(isAbsent);
}

export function required(shape: Shape): Shape {
  return unionOf(membersOf(shape).filter((member) => !isAbsent(member)));
}

export function childrenOf(shape: Shape): Shape[] {
  const children: (Shape | undefined)[] = [];
  if ("members" in shape) children.push(...shape.members);
  if ("fields" in shape) children.push(...shape.fields.values());
  if ("items" in shape) children.push(...shape.items, shape.rest);
  if ("item" in shape) children.push(shape.item);
  return children.filter((child) => child !== undefined);
}

/** A shape, and every shape inside it. */
export function partsOf(shape: Shape): Shape[] {
  return [shape, ...childrenOf(shape).flatMap(partsOf)];
}

export function ancestryOf(type: ObjectType): ObjectType[] {
  return type.parent ? [type, ...ancestryOf(type.parent)] : [type];
}
