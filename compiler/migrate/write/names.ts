// A name for each local. Lua lets a block declare a name twice, or use an outer one before it does; JavaScript does not.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { entryOf } from "../maps.js";
import { is, visit, type Node, type SourceFile } from "../source.js";
import { safeName } from "./text.js";

interface Local {
  block: Lua.Span;
  uses: number[];
}

function isInside(offset: number, { start, end }: Lua.Span): boolean {
  return offset >= start && offset < end;
}

function collide(a: Local, b: Local): boolean {
  if (a.block === b.block) return true;
  const [outer, inner] = a.block.end - a.block.start >= b.block.end - b.block.start ? [a, b] : [b, a];
  return outer.uses.some((offset) => isInside(offset, inner.block));
}

/** `taken` are the names that the module declares or imports besides. */
export function nameLocals({ parsed }: SourceFile, taken: ReadonlySet<string>): Map<Variable, string> {
  const locals = new Map<Variable, Local>();
  const declare = (names: Lua.Name[], block: Lua.Span): void =>
    names.forEach(({ variable }) => locals.set(variable!, { block, uses: [] }));
  visit(parsed.chunk, (node: Node) => {
    if (is(node, "Function")) declare(node.parameters, node);
    if (is(node, "NumericFor")) declare([node.name], node);
    if (is(node, "GenericFor")) declare(node.names, node);
    if (is(node, "Name") && node.variable) locals.get(node.variable)?.uses.push(node.start);
    for (const statement of "body" in node ? node.body : []) {
      if (statement.kind === "Local" || statement.kind === "LocalFunction")
        declare(statement.kind === "Local" ? statement.names : [statement.name], node);
    }
  });
  const spelled = new Set([...locals.keys()].map(({ name }) => name));
  const holders = new Map<string, Local[]>();
  const names = new Map<Variable, string>();
  for (const [variable, local] of locals) {
    const base = safeName(variable.name);
    let name = base;
    const isFree = (): boolean =>
      !taken.has(name) &&
      (name === base || !spelled.has(name)) &&
      !holders.get(name)?.some((other) => collide(local, other));
    for (let count = 2; !isFree(); count++) name = `${base}${/\d$/.test(base) ? "_" : ""}${count}`;
    entryOf(holders, name, []).push(local);
    names.set(variable, name);
  }
  return names;
}
