// TypeScript's own generic types, and intersections, worked out on shapes.
import { enumOf, keyOf, membersOf, NIL, required, unionOf, type Shape } from "./shape.js";
import { Unbindable } from "./sources.js";

function valuesOf(shape: Shape): string[] {
  return membersOf(shape).flatMap((member) => (member.kind === "enum" ? member.values : []));
}

/** `change` returns a field's new shape, or `undefined` to drop it. */
function changeFields(shape: Shape, change: (field: Shape, name: string) => Shape | undefined): Shape | undefined {
  if (shape.kind === "map") return shape;
  if (shape.kind !== "record") return undefined;
  const fields = new Map<string, Shape>();
  for (const [name, field] of shape.fields) {
    const changed = change(field, name);
    if (changed) fields.set(name, changed);
  }
  return { ...shape, fields };
}

function select(shape: Shape, filter: Shape, keepsMatches: boolean): Shape {
  const keys = membersOf(filter).map(keyOf);
  const kept = membersOf(shape).flatMap((member): Shape[] => {
    if (member.kind !== "enum") return keys.includes(keyOf(member)) === keepsMatches ? [member] : [];
    const values = member.values.filter((value) => valuesOf(filter).includes(value) === keepsMatches);
    return [{ ...enumOf(values), label: member.label, isListed: member.isListed }];
  });
  return unionOf(kept);
}

export function utilityType(name: string, [first, second]: Shape[]): Shape | undefined {
  switch (name) {
    case "Uint8Array":
      return { kind: "bytes" };
    case "Array":
    case "ReadonlyArray":
      return { kind: "list", item: first, isMultiple: false };
    case "Iterator":
    case "IterableIterator":
    case "Generator":
      return { kind: "iterator", item: first };
    case "Record":
      if (first.kind !== "enum") return { kind: "map", item: second };
      return { kind: "record", fields: new Map(first.values.map((key) => [key, second])) };
    case "Readonly":
      return first;
    case "NonNullable":
      return required(first);
    case "Partial":
      return changeFields(first, (field) => unionOf([field, NIL]));
    case "Required":
      return changeFields(first, required);
    case "Pick":
    case "Omit":
      return changeFields(first, (field, key) =>
        valuesOf(second).includes(key) === (name === "Pick") ? field : undefined,
      );
    case "Extract":
    case "Exclude":
      return select(first, second, name === "Extract");
    default:
      return undefined;
  }
}

export function intersectionOf(shapes: Shape[]): Shape {
  // `string & {}` is the idiom that keeps an editor's suggestions beside any string.
  const parts = shapes.filter((shape) => shape.kind !== "record" || shape.fields.size > 0 || shape.item);
  if (parts.length === 1) return parts[0];
  const fields = new Map<string, Shape>();
  let item: Shape | undefined;
  for (const part of parts) {
    if (part.kind !== "record" && part.kind !== "list") throw new Unbindable("only tables can be intersected");
    if (part.kind === "record") for (const [name, field] of part.fields) fields.set(name, field);
    item = part.item ?? item;
  }
  return { kind: "record", fields, item };
}
