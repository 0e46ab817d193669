// What closures carry in programs that look into them with `debug` or `string.dump`.
import type * as Lua from "../parse/ast.js";
import { array, arrow, assign, binary, call, conditional, element, member, NIL, text } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import { variableName, type ChunkContext } from "./context.js";

/** A function's first and last line. The chunk's first is 0. */
export function linesOf(
  node: Lua.FunctionExpression,
  { parsed: { lines } }: ChunkContext,
): [first: number, last: number] {
  return node.facts.parent ? [lines.lineAt(node.start), lines.lineAt(node.end - 1)] : [0, lines.lineAt(node.end)];
}

/** A function that gives Lua text for a chunk that returns this function, on the same lines, with its upvalues nil. */
function dumpedText(node: Lua.FunctionExpression, chunk: ChunkContext): Expression {
  const { source, lines } = chunk.parsed;
  const whole = chunk.constant("source", "source", () => text(source));
  if (!node.facts.parent)
    return arrow([], binary(binary(text("return function(...) "), "+", whole), "+", text("\nend")));
  const names = [...node.facts.upvalues].map(({ name }) => name);
  const open = source.indexOf("(", node.start);
  const self = node.isMethod ? `self${node.parameters.length > 1 || node.isVararg ? "," : ""}` : "";
  const head = `${names.length > 0 ? `local ${names.join()} ` : ""}return function(${self}`;
  const padding = call(member(text("\n"), "repeat"), String(lines.lineAt(open) - 1));
  const rest = call(member(whole, "slice"), String(open + 1), String(node.end));
  return arrow([], binary(binary(padding, "+", text(head)), "+", rest));
}

export function definitionOf(node: Lua.FunctionExpression, chunk: ChunkContext): string {
  return chunk.constant(`definition ${node.facts.id}`, "definition", () =>
    call(
      chunk.runtime("define"),
      chunk.constant("name", "name", () => text(chunk.name)),
      ...linesOf(node, chunk).map(String),
      String(node.parameters.length),
      String(node.isVararg),
      array([...node.facts.upvalues].map(({ name }) => text(name))),
      ...(chunk.features.dump ? [dumpedText(node, chunk)] : []),
    ),
  );
}

export function upvalueAccessor(node: Lua.FunctionExpression): Expression {
  const access = (name: string): Expression =>
    conditional(binary(member("$value", "length"), ">", "0"), assign(name, element("$value", "0")), name);
  const choice = [...node.facts.upvalues].reduceRight<Expression>(
    (otherwise, variable, position) =>
      conditional(binary("$position", "===", String(position)), access(variableName(variable)), otherwise),
    NIL,
  );
  return arrow(["$position", "...$value"], choice);
}
