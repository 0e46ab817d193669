// Expressions that check a Lua value and give the SDK's.
import { areDisjoint, fits, luaTypeOf } from "./fits.js";
import type { Output } from "./output.js";
import { isAbsent, isOptional, membersOf, required, unionOf, type Shape } from "./shape.js";
import { Unbindable } from "./sources.js";
import { toLua } from "./to-lua.js";

type Of<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }>;

const CHECKS: Partial<Record<Shape["kind"], string>> = {
  number: "Number",
  integer: "Integer",
  index: "Index",
  boolean: "Boolean",
  flag: "Flag",
  string: "Text",
  bytes: "Bytes",
};

function narrowed(shape: Shape, code: string): string {
  return "isNarrow" in shape ? `(${code} as never)` : code;
}

/** A function that converts one value, for lists and the remaining arguments. */
export function converter(out: Output, shape: Shape): string {
  const code = fromLua(out, shape, "value", "at");
  return /^([\w$.]+)\(value, at\)$/.exec(code)?.[1] ?? `(value, at) => ${code}`;
}

function fromUnion(out: Output, shape: Of<"union">, value: string, position: string): string {
  if (isOptional(shape)) {
    const inner = required(shape);
    const check = CHECKS[inner.kind];
    if (check) return narrowed(inner, `$.maybe${check}(${value}, ${position})`);
    return `(${value} === undefined ? undefined : ${fromLua(out, inner, value, position)})`;
  }
  const hasBytes = shape.members.some(({ kind }) => kind === "bytes");
  const members = shape.members.filter(({ kind }) => !(hasBytes && kind === "string"));
  const takesFiles = members.some((member) => member.kind === "object" && member.type.name === "File");
  // LÖVE tests for tables and objects, and otherwise complains that it wanted the plain value.
  const isPlain = (member: Shape): boolean => ["number", "string"].includes(luaTypeOf(member));
  const canWait = (member: Shape): boolean => members.every((other) => other === member || areDisjoint(member, other));
  const last = members.find((member) => isPlain(member) && canWait(member)) ?? members[members.length - 1];
  const ordered = [...members.filter((member) => member !== last), last];
  const branches = ordered.map((member, at) => {
    const code = fromLua(out, member, value, position);
    if (member === last) return takesFiles && last.kind === "string" ? `$.checkFileName(${value}, ${position})` : code;
    return `${fits(out, member, value, unionOf(ordered.slice(at + 1)))} ? ${code}`;
  });
  return `(${branches.join(" : ")})`;
}

/** As in LÖVE, a flag in a table is any value's truth, and a number of the wrong type counts as absent. */
function fromField(out: Output, shape: Shape, value: string, position: string): string {
  const inner = required(shape);
  if (isOptional(shape) && inner.kind === "boolean") return narrowed(inner, `$.maybeFlag(${value})`);
  const isLenient = isOptional(shape) && luaTypeOf(inner) === "number";
  return fromLua(out, shape, isLenient ? `$.ifNumeric(${value})` : value, position);
}

function fromRecord(out: Output, { fields, item }: Of<"record">, value: string, position: string): string {
  const entries = [...fields].map(([name, field]) => {
    return `${JSON.stringify(name)}: ${fromField(out, field, `$.field(table, "${name}")`, position)}`;
  });
  const record = `$.withoutAbsent({ ${entries.join(", ")} })`;
  const code = item ? `Object.assign($.checkList(table, ${position}, ${converter(out, item)}), ${record})` : record;
  return `$.readTable(${value}, ${position}, (table) => ${code})`;
}

function tupleOf(
  out: Output,
  shape: Of<"tuple">,
  itemAt: (at: number) => string,
  all: string,
  position: string,
): string {
  const items = shape.items.map((item, at) => fromLua(out, item, itemAt(at), position));
  if (shape.rest) items.push(`...$.checkRest(${all}, ${items.length}, ${converter(out, shape.rest)})`);
  return `$.tuple(${items.join(", ")})`;
}

function fromFunction(out: Output, { items, rest, result }: Of<"function">, value: string, position: string): string {
  const names = items.map((_, at) => `b${at + 1}`);
  const args = items.map((item, at) => toLua(out, item, names[at]));
  if (rest) {
    names.push("...more");
    args.push(`...more.map((item) => ${toLua(out, rest, "item")})`);
  }
  const call = `run(${args.join(", ")})`;
  const returned = required(result);
  let body: string;
  if (membersOf(result).every(isAbsent)) {
    body = `${call};`;
  } else if (returned.kind === "tuple") {
    const tuple = tupleOf(out, returned, (at) => `results[${at}]`, "results", position);
    const isNothing = isOptional(result) ? "results[0] === undefined ? undefined : " : "";
    body = `const results = $.all(${call}); return ${isNothing}${tuple};`;
  } else {
    const code = returned.kind === "boolean" ? "$.checkFlag(result)" : fromLua(out, result, "result", position);
    body = `const result = $.one(${call}); return ${code};`;
  }
  const wrapper = `(${names.join(", ")}) => { ${body} }`;
  return `$.checkCallback(${value}, ${position}, (run) => ${wrapper})`;
}

/** `value` may be evaluated more than once. `position` is the argument that an error blames. */
export function fromLua(out: Output, shape: Shape, value: string, position: string): string {
  const check = CHECKS[shape.kind];
  if (check) return narrowed(shape, `$.check${check}(${value}, ${position})`);
  switch (shape.kind) {
    case "unknown":
      return value;
    case "nil":
      return "undefined";
    case "object":
      return `${out.checker("check", shape.type)}(${value}, ${position})`;
    case "enum": {
      if (shape.alias) return `${out.checker("check", shape)}(${value}, ${position})`;
      const choices = `"${shape.label}", ${JSON.stringify(shape.values)}, ${shape.isListed}`;
      return `new $.Choices(${choices}).check(${value}, ${position})`;
    }
    case "list":
      return `$.checkList(${value}, ${position}, ${converter(out, shape.item)})`;
    case "map":
      return `$.checkFields(${value}, ${position}, ${converter(out, shape.item)})`;
    case "tuple": {
      const tuple = tupleOf(out, shape, (at) => `$.item(table, ${at + 1})`, "table.Δarray", position);
      return `$.readTable(${value}, ${position}, (table) => ${tuple})`;
    }
    case "record":
      return fromRecord(out, shape, value, position);
    case "function":
      return fromFunction(out, shape, value, position);
    case "union":
      return fromUnion(out, shape, value, position);
    default:
      throw new Unbindable(`Lua cannot pass a value of the kind "${shape.kind}"`);
  }
}
