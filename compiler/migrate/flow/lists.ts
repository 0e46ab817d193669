// Stores that leave no gap in a list.
import type * as Lua from "../../parse/ast.js";
import { contains, is, isSimple, type SourceFile } from "../source.js";

export type CountingLoop = Lua.NumericFor | Lua.GenericFor;

/** Whether it is `list[#list + 1]`. */
export function isAppend({ object, key }: Lua.Index, { parsed }: SourceFile): boolean {
  if (key.kind !== "Binary" || key.operator !== "+" || key.right.kind !== "Number" || key.right.value !== 1)
    return false;
  const text = (node: Lua.Span): string => parsed.source.slice(node.start, node.end);
  return (
    key.left.kind === "Unary" &&
    key.left.operator === "#" &&
    text(key.left.operand) === text(object) &&
    !text(object).includes("(")
  );
}

/** Whether `list[counter] = value` runs in every round of the counter's loop, and on the same list. */
export function fillsInTurn(loop: CountingLoop, store: Lua.Assignment, { object }: Lua.Index): boolean {
  const declared = [loop, ...loop.body].flatMap((node) =>
    "names" in node ? node.names : node.kind === "NumericFor" ? [node.name] : [],
  );
  const varies = ({ variable }: Lua.Name): boolean =>
    declared.some((name) => name.variable === variable) ||
    (variable !== undefined &&
      contains(
        loop,
        (node) => is(node, "Assignment") && node.targets.some((it) => is(it, "Name") && it.variable === variable),
      ));
  return loop.body.includes(store) && isSimple(object) && !contains(object, (node) => is(node, "Name") && varies(node));
}
