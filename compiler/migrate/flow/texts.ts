// Strings whose text is known, wholly or in part. They tell which field a computed key names, and which file a path does.
import { constantValue } from "../../analyze/types.js";
import type * as Lua from "../../parse/ast.js";
import { readable } from "../../parse/bytes.js";
import type { SourceFile } from "../source.js";

/** Stands for any run of characters. No Lua string holds it, since it is not a byte. */
export const ANYTHING = "\u0100";

/** A pattern that nothing matches. */
export const NO_TEXT: string = "\u0101\u0100";

export function isPattern(text: string): boolean {
  return text.includes(ANYTHING);
}

export function matches(pattern: string, text: string): boolean {
  const [first, ...others] = pattern.split(ANYTHING);
  if (others.length === 0 || !text.startsWith(first)) return pattern === text;
  const last = others.pop()!;
  let at = first.length;
  for (const piece of others) {
    at = text.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return text.length - last.length >= at && text.endsWith(last);
}

/** Whether one string might fit both. */
export function mayOverlap(a: string, b: string): boolean {
  if (!isPattern(a) || !isPattern(b)) return matches(a, b) || matches(b, a);
  const [left, right] = [a.split(ANYTHING), b.split(ANYTHING)];
  const [ends, starts] = [
    [left.at(-1)!, right.at(-1)!],
    [left[0], right[0]],
  ].map((pair) => pair.sort((x, y) => y.length - x.length));
  return starts[0].startsWith(starts[1]) && ends[0].endsWith(ends[1]);
}

/** The operands of a run of `..`. */
export function piecesOf(node: Lua.Expression): Lua.Expression[] {
  return node.kind === "Binary" && node.operator === ".." ? [...piecesOf(node.left), ...piecesOf(node.right)] : [node];
}

/** What an expression's own text says of the string that it gives. */
export function spelledPattern(node: Lua.Expression | undefined): string {
  if (!node) return ANYTHING;
  const value = node.kind === "Name" && node.variable ? (constantValue(node.variable) ?? node) : node;
  // As in `(...):gsub("init", "utils")`, which finds a neighbour.
  const added = value.kind === "MethodCall" && value.method.value === "gsub" ? value.args[1] : undefined;
  if (added?.kind === "String") return ANYTHING + added.value + ANYTHING;
  return piecesOf(value)
    .map((piece) => (piece.kind === "String" ? piece.value : ANYTHING))
    .join("");
}

/** The files that a module's name or a path may stand for. */
export function filesNamed(files: readonly SourceFile[], pattern: string): SourceFile[] {
  const flat = (text: string): string => text.replace(/\.lua$/, "").replace(/[./]+/g, "/");
  const wanted = flat(pattern.split(ANYTHING).map(readable).join(ANYTHING)).replace(/^\//, "");
  return files.filter(
    ({ path }) =>
      !(isPattern(pattern) && /^(main|conf)\.lua$/.test(path)) &&
      [flat(path), flat(path).replace(/\/init$/, ""), `/${flat(path)}`].some((stem) => matches(wanted, stem)),
  );
}
