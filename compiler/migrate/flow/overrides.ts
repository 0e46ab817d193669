// The methods that a class has before anything can look for them, and that so hide its parent's.
import { globalPath } from "../../analyze/paths.js";
import type * as Lua from "../../parse/ast.js";
import { definition, fieldName, is, visit, type Node, type SourceFile } from "../source.js";

/** Whether running the statement cannot read a field of the table, or hand the table to code that might. */
function leavesAlone(statement: Lua.Statement, isTable: (node: Node) => boolean): boolean {
  const harmless = new Set<Node>();
  let result = true;
  visit(statement, (node) => {
    const path = is(node, "Call") ? (globalPath(node.callee) ?? "") : "";
    if (is(node, "Assignment") && fieldName(node.targets[0]) === "__index") harmless.add(node.values[0]);
    if (is(node, "Assignment")) for (const target of node.targets) if (is(target, "Index")) harmless.add(target.object);
    if (path === "setmetatable") harmless.add((node as Lua.Call).args[0]);
    const isCall = is(node, "Call") || is(node, "MethodCall");
    if (
      isTable(node) ? !harmless.has(node) : isCall && !/^(setmetatable|require|math\..*|love\..*\.new\w+)$/.test(path)
    )
      result = false;
    return !is(node, "Function");
  });
  return result;
}

/** For the value of each top-level definition, the functions that follow it at once. */
export function earlyMethods({ parsed: { chunk } }: SourceFile): [Lua.Expression, Set<string>][] {
  return chunk.body.flatMap((declaration, at) => {
    const { name, value } = definition(declaration) ?? {};
    if (!name || !(is(value, "Table") || is(value, "Call") || is(value, "MethodCall")) || name.variable?.isAssigned)
      return [];
    const isTable = (node: Node): boolean =>
      is(node, "Name") && node.name === name.name && node.variable === name.variable;
    const methods = new Set<string>();
    for (const node of chunk.body.slice(at + 1)) {
      if (!leavesAlone(node, isTable)) break;
      const target = is(node, "Assignment") && is(node.values[0], "Function") ? node.targets[0] : undefined;
      if (fieldName(target) !== undefined && isTable((target as Lua.Index).object)) methods.add(fieldName(target)!);
    }
    const table = is(value, "Call") && globalPath(value.callee) === "setmetatable" ? value.args[0] : value;
    return [[table, methods]];
  });
}
