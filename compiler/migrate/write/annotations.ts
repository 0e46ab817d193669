// LuaLS annotations: `---@param`, `---@return`, `---@type`, `---@class` and `---@field`.
import type * as Lua from "../../parse/ast.js";
import { visit, type Node, type SourceFile } from "../source.js";

export interface AnnotatedClass {
  name: string;
  fields: Map<string, string>;
  /** The value that the comment stands above. */
  value?: Lua.Expression;
}

/** A type, up to the first space that no bracket, bar or colon accounts for. */
function leadingType(text: string): string {
  const tight = text.replace(/\s*([|,:])\s*/g, "$1");
  let depth = 0;
  const end = [...tight].findIndex((letter) => {
    depth += "(<[{".includes(letter) ? 1 : ")>]}".includes(letter) ? -1 : 0;
    return depth === 0 && /[\s,#]/.test(letter);
  });
  return end < 0 ? tight : tight.slice(0, end);
}

function splitAt(text: string, separator: string): string[] {
  const pieces = [""];
  let depth = 0;
  for (const letter of text) {
    depth += "(<[{".includes(letter) ? 1 : ")>]}".includes(letter) ? -1 : 0;
    if (letter === separator && depth === 0) pieces.push("");
    else pieces[pieces.length - 1] += letter;
  }
  return pieces;
}

/** An annotation's type in TypeScript. Only names that `named` knows come out, so no text of the comment does. */
export function annotatedType(text: string, named: (name: string) => string | undefined): string | undefined {
  const inner = (piece: string): string => annotatedType(piece, named) ?? "any";
  const alternatives = splitAt(text, "|");
  if (text.startsWith("fun(") || text === "function") return "((...args: any[]) => any)";
  if (alternatives.length > 1) {
    const types = new Set(alternatives.map(inner));
    return types.has("any") ? undefined : [...types].join(" | ");
  }
  if (text.endsWith("?")) return annotatedType(`${text.slice(0, -1)}|nil`, named);
  if (text.endsWith("[]")) return `(${inner(text.slice(0, -2))})[]`;
  if (/^\(.*\)$/.test(text)) return annotatedType(text.slice(1, -1), named);
  if (/^table<string,.*>$/.test(text)) return `Record<string, ${inner(text.slice(13, -1))}>`;
  if (/^(["']).*\1$/.test(text)) return "string";
  if (/^(number|string|boolean)$/.test(text)) return text;
  return text === "integer" ? "number" : text === "nil" ? "undefined" : named(text);
}

export class Annotations {
  /** The stated types of variables, and of functions' results. */
  readonly types = new Map<unknown, string>();
  readonly classes = new Map<string, AnnotatedClass>();

  constructor(files: Iterable<SourceFile>) {
    for (const file of files) if (/---\s*@/.test(file.parsed.source)) this.read(file);
  }

  private read({ parsed: { comments, chunk, lines } }: SourceFile): void {
    const starting = new Map<number, Node>();
    visit(chunk, (node) => {
      const line = lines.lineAt(node.start);
      if ("kind" in node && /^(Local|LocalFunction|Assignment|Keyed)$/.test(node.kind) && !starting.has(line))
        starting.set(line, node);
    });
    const commented = new Set(comments.map(({ start }) => lines.lineAt(start)));
    let type: AnnotatedClass | undefined;
    for (const { text, start } of comments) {
      const [, tag, rest] = /^-\s*@(\w+)\s+(?:\(exact\)|public|private|protected)?\s*(.*)/.exec(text) ?? [];
      if (!tag) continue;
      let line = lines.lineAt(start);
      while (commented.has(line) && !starting.has(line)) line++;
      const node = starting.get(line) as Lua.Local | Lua.KeyedItem | undefined;
      const value = node && ("value" in node ? node.value : node.values[0]);
      const [, name, optional, stated = ""] = /^([\w.]+)(\??)\s*(.*)/.exec(rest) ?? [];
      if (tag === "class" && name) this.classes.set(name, (type = { name, fields: new Map(), value }));
      if (tag === "field" && name) type?.fields.set(name, leadingType(stated) + optional);
      if (tag === "type" && node?.kind === "Local") this.types.set(node.names[0].variable, leadingType(rest));
      if (value?.kind !== "Function") continue;
      const parameter = value.parameters.find((it) => it.name === name);
      if (tag === "param" && parameter) this.types.set(parameter.variable, leadingType(stated) + optional);
      if (tag === "return" && !this.types.has(value)) this.types.set(value, leadingType(rest));
    }
  }
}
