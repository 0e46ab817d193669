// Expressions that turn the SDK's values into Lua's. `value` may be evaluated more than once.
import type { Output } from "./output.js";
import { isOptional, membersOf, partsOf, required, type Parameters, type Shape } from "./shape.js";
import { Unbindable } from "./sources.js";

const SAME_IN_LUA: Shape["kind"][] = ["number", "integer", "boolean", "flag", "enum", "nil"];

function isSameInLua(shape: Shape): boolean {
  return membersOf(shape).every(({ kind }) => SAME_IN_LUA.includes(kind));
}

/** Whether the value alone tells how it crosses, so that one shared function can do it. */
function describesItself(shape: Shape): boolean {
  return partsOf(shape).every(({ kind }) => !["index", "unknown", "iterator"].includes(kind));
}

function isSeveral(shape: Shape): boolean {
  return shape.kind === "tuple" || (shape.kind === "list" && shape.isMultiple);
}

function arrayOf(out: Output, shape: Parameters & { hasFixedLength?: boolean }, value: string): string {
  const items = shape.items.map((item, at) => toLua(out, item, `${value}[${at}]`));
  if (!shape.rest) return `[${items.join(", ")}]${shape.hasFixedLength ? "" : `.slice(0, ${value}.length)`}`;
  const skipped = ",".repeat(items.length);
  const rest = `(([${skipped} ...more]) => more.map((item) => ${toLua(out, shape.rest, "item")}))(${value})`;
  return `[${[...items, `...${rest}`].join(", ")}]`;
}

function itemsOf(out: Output, shape: Shape, value: string): string {
  if (shape.kind === "tuple") return arrayOf(out, shape, value);
  return `${value}.map((item) => ${toLua(out, (shape as { item: Shape }).item, "item")})`;
}

export function toLua(out: Output, shape: Shape, value: string): string {
  if (isSameInLua(shape)) return value;
  if (shape.kind === "string") return `$.fromText(${value})`;
  if (shape.kind === "object") return `$.proxyOf(${value})`;
  if (describesItself(shape)) return `$.toLua(${value})`;
  switch (shape.kind) {
    case "index":
      return `${value} + 1`;
    case "unknown":
      return `(${value} as $.Value)`;
    case "iterator":
      return `$.iterate(${value}, (next) => ${toResults(out, shape.item, "next")})`;
    case "list":
    case "tuple":
      return `$.listOf(${itemsOf(out, shape, value)})`;
    case "map":
      return `$.fieldsToLua(${value}, (item) => ${toLua(out, shape.item, "item")})`;
    case "record": {
      const fields = [...shape.fields].map(([name, field]) => `"${name}": ${toLua(out, field, `${value}["${name}"]`)}`);
      return `$.tableOf({ ${fields.join(", ")} })`;
    }
    case "union":
      if (isOptional(shape)) return `(${value} === undefined ? undefined : ${toLua(out, required(shape), value)})`;
      if (shape.members.every((member) => member.kind === "index" || describesItself(member))) {
        return `(typeof ${value} === "number" ? ${value} + 1 : $.toLua(${value}))`;
      }
  }
  throw new Unbindable("its result is a union whose members cannot be told apart");
}

/** The same for a function's result, which may be several values or none. */
export function toResults(out: Output, shape: Shape, value: string): string {
  const members = membersOf(shape);
  if (members.some(({ kind }) => kind === "void")) {
    return `(${value} === undefined ? $.none : ${toResults(out, required(shape), value)})`;
  }
  if (!members.some(isSeveral)) return toLua(out, shape, value);
  if (isOptional(shape)) return `(${value} === undefined ? undefined : ${toResults(out, required(shape), value)})`;
  if (shape.kind === "union") {
    const hasList = members.some((member) => member.kind === "list" && !member.isMultiple);
    if (hasList || !describesItself(shape)) throw new Unbindable("its results differ in ways that need overloads");
    return `$.toResults(${value})`;
  }
  const hasSeveral = shape.kind === "tuple" && shape.hasFixedLength && shape.items.length > 1;
  const isSame = partsOf(shape).slice(1).every(isSameInLua);
  if (!isSame && !hasSeveral && describesItself(shape)) return `$.toResults(${value})`;
  const items = isSame ? value : itemsOf(out, shape, value);
  return hasSeveral ? items : `$.pack(${items})`;
}
