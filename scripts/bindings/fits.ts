// Telling the members of a union, or a function's overloads, apart by the Lua values that arrive.
import type { Output } from "./output.js";
import { ancestryOf, isOptional, membersOf, NIL, unionOf, type Shape } from "./shape.js";

const LUA_TYPES: Record<Shape["kind"], string> = {
  number: "number",
  integer: "number",
  index: "number",
  boolean: "boolean",
  flag: "boolean",
  string: "string",
  bytes: "string",
  enum: "string",
  list: "table",
  tuple: "table",
  record: "table",
  map: "table",
  function: "function",
  iterator: "function",
  object: "userdata",
  nil: "nil",
  void: "nil",
  unknown: "any",
  union: "any",
};

export function luaTypeOf(shape: Shape): string {
  return LUA_TYPES[shape.kind];
}

/** What a table of this shape holds at key 1. */
function firstItemOf(shape: Shape): Shape {
  if (shape.kind === "tuple") return shape.items[0] ?? shape.rest ?? NIL;
  return shape.kind === "list" || shape.kind === "record" ? (shape.item ?? NIL) : NIL;
}

function overlap(a: Shape, b: Shape): boolean {
  if (a.kind === "unknown" || b.kind === "unknown") return true;
  if (luaTypeOf(a) !== luaTypeOf(b)) return false;
  if (a.kind === "enum" && b.kind === "enum") return a.values.some((value) => b.values.includes(value));
  if (a.kind === "object" && b.kind === "object") {
    return ancestryOf(a.type).includes(b.type) || ancestryOf(b.type).includes(a.type);
  }
  return luaTypeOf(a) !== "table" || !areDisjoint(firstItemOf(a), firstItemOf(b));
}

export function areDisjoint(a: Shape, b: Shape): boolean {
  return !membersOf(a).some((left) => membersOf(b).some((right) => overlap(left, right)));
}

function anyOf(tests: string[]): string {
  return tests.length === 1 ? tests[0] : `(${tests.join(" || ")})`;
}

function fitsTable(out: Output, shape: Shape, value: string, rivals: Shape[]): string {
  const tests = [`$.isTable(${value})`];
  const tables = rivals.filter((rival) => luaTypeOf(rival) === "table");
  if (tables.length > 0) {
    const [field] = shape.kind === "record" ? [...shape.fields].filter(([, inner]) => !isOptional(inner)) : [];
    if (field) tests.push(`$.field(${value}, "${field[0]}") !== undefined`);
    else tests.push(fits(out, firstItemOf(shape), `$.item(${value}, 1)`, unionOf(tables.map(firstItemOf))));
  }
  return tests.join(" && ");
}

/** A test of whether `value` is meant as `shape`. Strings and numbers stand for each other unless `rival` takes them. */
export function fits(out: Output, shape: Shape, value: string, rival: Shape): string {
  const rivals = membersOf(rival);
  const rivalTakes = (type: string): boolean => rivals.some((other) => [type, "any"].includes(luaTypeOf(other)));
  if (shape.kind === "union") return anyOf([...new Set(shape.members.map((it) => fits(out, it, value, rival)))]);
  if (shape.kind === "object") return `${out.checker("is", shape.type)}(${value})`;
  if (shape.kind === "enum") {
    if (!rivalTakes("string")) return `$.isString(${value})`;
    if (shape.alias) return `${out.checker("is", shape)}(${value})`;
    return anyOf(shape.values.map((choice) => `${value} === ${JSON.stringify(choice)}`));
  }
  switch (luaTypeOf(shape)) {
    case "any":
      return "true";
    case "nil":
      return `${value} === undefined`;
    case "table":
      return fitsTable(out, shape, value, rivals);
    case "number":
      return rivalTakes("string") ? `typeof ${value} === "number"` : `$.isNumeric(${value})`;
    case "string":
      return rivalTakes("number") ? `$.isString(${value})` : `$.isStringLike(${value})`;
    default:
      return `typeof ${value} === "${luaTypeOf(shape)}"`;
  }
}
