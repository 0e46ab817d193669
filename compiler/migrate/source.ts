import type { ChunkFacts } from "../analyze/facts.js";
import type * as Lua from "../parse/ast.js";
import { readable } from "../parse/bytes.js";
import type { Parsed } from "../parse/index.js";
import type { ClassLibrary } from "./flow/graph.js";

export interface SourceFile {
  path: string;
  parsed: Parsed;
  facts: ChunkFacts;
  /** Whether it is someone else's library. */
  isVendored: boolean;
  /** Why it stays Lua. */
  keptBecause?: string;
  /** Set if it is a class library whose classes become TypeScript's. */
  library?: ClassLibrary;
  /** Places that deserve a look. */
  notes: { line: number; reason: string }[];
}

export function note(file: SourceFile, node: Lua.Span, reason: string): void {
  const line = file.parsed.lines.lineAt(node.start);
  if (!file.notes.some((it) => it.line === line && it.reason === reason)) file.notes.push({ line, reason });
}

export type Node = Lua.Expression | Lua.Statement | Lua.KeyedItem | Lua.Clause;

// prettier-ignore
const CHILDREN = [
  "names", "name", "targets", "parameters", "object", "callee", "key", "left", "right", "operand", "inner", "pieces",
  "args", "items", "value", "values", "call", "clauses", "condition", "first", "limit", "step", "body",
];

/** Visits a node and everything in it. `visitor` returns false to pass over a node's children. */
export function visit(node: Node, visitor: (node: Node) => boolean | void): void {
  if (visitor(node) === false) return;
  for (const name of CHILDREN) {
    const child = (node as unknown as Record<string, Node | Node[] | undefined>)[name];
    if (Array.isArray(child)) for (const item of child) visit(item, visitor);
    else if (typeof child === "object") visit(child, visitor);
  }
}

export function is<Kind extends string>(node: Node | undefined, kind: Kind): node is Extract<Node, { kind: Kind }> {
  return node !== undefined && "kind" in node && node.kind === kind;
}

export function contains(node: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  visit(node, (child) => !(found ||= test(child)));
  return found;
}

/** Whether reading it twice, or not at all, makes no difference. */
export function isSimple(node: Lua.Expression): boolean {
  if (node.kind === "Index") return isSimple(node.object) && isSimple(node.key);
  return ["Name", "Number", "String", "Boolean", "Nil"].includes(node.kind);
}

export function fieldName(node: Node | undefined): string | undefined {
  return is(node, "Index") && node.key.kind === "String" ? node.key.value : undefined;
}

/** The name and value of `local x = value` or `x = value`. */
export function definition(node: Lua.Statement): { name: Lua.Name; value: Lua.Expression } | undefined {
  if (node.kind !== "Local" && node.kind !== "Assignment") return undefined;
  const [name, ...others] = node.kind === "Local" ? node.names : node.targets;
  return name.kind === "Name" && others.length === 0 && node.values.length === 1
    ? { name, value: node.values[0] }
    : undefined;
}

/** The file that `require` finds for a name. */
export function moduleFile(files: readonly SourceFile[], name: string): SourceFile | undefined {
  const stem = readable(name).replaceAll(".", "/").replace(/\/+/g, "/").replace(/^\//, "");
  return files.find(({ path }) => path === `${stem}.lua`) ?? files.find(({ path }) => path === `${stem}/init.lua`);
}

/** Whether it names `loadstring` or `load`. */
export function compilesText({ facts }: SourceFile): boolean {
  return facts.globals.has("loadstring") || facts.globals.has("load");
}

/** Whether it is the "#" that makes `select` count. */
export function isCountMark(node: Node | undefined): boolean {
  return is(node, "String") && node.value.startsWith("#");
}

/** Those in a folder for libraries, and the few that carry a version or a licence of their own. */
export function likelyLibraries(files: readonly SourceFile[]): Set<SourceFile> {
  const mark = /\b_version\s*=|Permission is hereby granted|terms of the MIT/i;
  const marked = files.filter(({ parsed, isVendored }) => !isVendored && mark.test(parsed.source.slice(0, 2000)));
  return new Set([
    ...files.filter(({ isVendored }) => isVendored),
    ...(marked.length * 3 < files.length ? marked : []),
  ]);
}
