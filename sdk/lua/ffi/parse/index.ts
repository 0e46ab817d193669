// C declarations, as `ffi.cdef` takes them: without a preprocessor.
import { none, type Value } from "../../value.js";
import type { CType } from "../types.js";
import { aligned } from "./attributes.js";
import { parseDeclarator, parseTypeName } from "./declarator.js";
import type { Parser } from "./parser.js";
import type { Scope } from "./scope.js";
import { parseSpecifiers } from "./specifiers.js";
import { parseConstant } from "./tagged.js";
import { Tokens } from "./tokens.js";

/** Programs may compute names such as "int[123]" without end. */
const MOST_REMEMBERED_TYPES = 1000;

function parsePack({ tokens, packing }: Parser): void {
  tokens.expect("(");
  const action = tokens.current.kind === "name" ? tokens.next().text : undefined;
  if (action === "push") packing.push(packing[packing.length - 1]);
  else if (action === "pop" && packing.length > 1) packing.pop();
  else if (action !== undefined && action !== "pop") throw tokens.errorNear("unexpected symbol", action);
  if (action === undefined || tokens.accept(",")) {
    const { current } = tokens;
    if (current.kind === "integer") tokens.next();
    packing[packing.length - 1] =
      current.kind === "integer" ? 2 ** Math.max(31 - Math.clz32(current.value), 0) : Infinity;
  }
  tokens.expect(")");
}

/** After a "#": a pragma, or a line number that a preprocessor left. */
function parseDirective(parser: Parser, line: number): void {
  const { tokens } = parser;
  const isPragma = tokens.accept("pragma");
  if (isPragma && tokens.accept("pack")) return parsePack(parser);
  if (!isPragma && tokens.word !== "line" && tokens.current.kind !== "integer")
    throw tokens.errorNear("unexpected symbol");
  while (tokens.current.kind !== "end" && tokens.current.line === line) tokens.next();
}

/** Returns whether it ended in a function's body, after which no semicolon is due. */
function parseDeclaration(parser: Parser): boolean {
  const { tokens, scope } = parser;
  const specifiers = parseSpecifiers(parser, ["typedef", "extern", "static"]);
  const { storage, type: base } = specifiers;
  const isBare = tokens.word === ";" || tokens.current.kind === "end";
  if (isBare && (base.shape.kind === "struct" || base.shape.kind === "enum")) return false;
  do {
    const { name = "", type, attributes } = parseDeclarator(parser, specifiers, "required");
    const isFunction = type.shape.kind === "function";
    if (storage === "typedef") scope.declare(name, { kind: "typedef", type: aligned(type, attributes) });
    else if (storage === "static" && !isFunction) parseConstant(parser, name, type);
    else scope.declare(name, { kind: "extern", type, symbol: attributes.symbol });
    if (isFunction && tokens.accept("{")) {
      tokens.skipPast("{", "}");
      return true;
    }
  } while (tokens.accept(","));
  return false;
}

function parserFor(text: string, scope: Scope, parameters: readonly Value[], declaresTags: boolean): Parser {
  return { tokens: new Tokens(text, parameters), scope, declaresTags, packing: [Infinity], hasDefined: false };
}

export function declare(text: string, scope: Scope, parameters: readonly Value[]): void {
  const parser = parserFor(text, scope, parameters, true);
  const { tokens } = parser;
  const isAtEnd = (): boolean => tokens.current.kind === "end";
  scope.allOrNothing(() => {
    for (let isFirst = true; !isAtEnd();) {
      if (tokens.word === "#") {
        parseDirective(parser, tokens.next().line);
        continue;
      }
      // A lone declaration needs no semicolon.
      const isComplete = tokens.accept(";") || parseDeclaration(parser) || (isFirst && isAtEnd());
      if (!isComplete) tokens.expect(";");
      isFirst = false;
    }
    tokens.finish();
  });
}

export function parseType(text: string, scope: Scope, parameters: readonly Value[] = none): CType {
  const known = parameters.length === 0 ? scope.parsed.get(text) : undefined;
  if (known) return known;
  const parser = parserFor(text, scope, parameters, false);
  const type = scope.allOrNothing(() => {
    const parsed = parseTypeName(parser);
    parser.tokens.finish();
    return parsed;
  });
  if (scope.parsed.size >= MOST_REMEMBERED_TYPES) scope.parsed.clear();
  if (parameters.length === 0 && !parser.hasDefined) scope.parsed.set(text, type);
  return type;
}
