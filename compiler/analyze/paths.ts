import type { Expression } from "../parse/ast.js";
import { constantValue } from "./types.js";

const LONGEST_ALIAS_CHAIN = 16;

/** The global that an expression reads, such as "math.floor", looking through locals that never change. */
export function globalPath(node: Expression, depth = 0): string | undefined {
  if (node.kind === "Name") {
    if (!node.variable) return node.name;
    const value = constantValue(node.variable);
    return value && depth < LONGEST_ALIAS_CHAIN ? globalPath(value, depth + 1) : undefined;
  }
  if (node.kind !== "Index" || node.key.kind !== "String") return undefined;
  const parent = globalPath(node.object, depth);
  return parent === "_G" ? node.key.value : parent && `${parent}.${node.key.value}`;
}
