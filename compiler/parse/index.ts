import type { Comment, FunctionExpression } from "./ast.js";
import { makeParser } from "./generated/luaparse.js";
import { LINE_END, Lines } from "./lines.js";
import { near, syntaxError, type Rejection, type Token } from "./messages.js";
import { NODE_MAKERS } from "./nodes.js";
import { numberEnd, numberValue } from "./numerals.js";
import { LuaSyntaxError } from "./syntax-error.js";

export interface Parsed {
  /** The text that offsets refer to. It is as long as the original. */
  source: string;
  lines: Lines;
  chunk: FunctionExpression;
  comments: Comment[];
}

interface Parser {
  ast: object;
  parse(source: string, options: object): FunctionExpression & { comments?: (Comment & { range: number[] })[] };
}

/** LuaJIT's limit. */
const DEEPEST_NESTING = 200;
export const LARGEST_SOURCE = 64 * 2 ** 20;

let parser: Parser | undefined;
let current = { source: "", depth: 0 };

/** What the mended luaparse calls: see `scripts/generate/luaparse.ts`. */
const hooks = {
  numberEnd,
  numberValue,
  longString: (text: string): object => ({ text: text.includes("\r") ? text.replace(LINE_END, "\n") : text }),
  descend(token: Token): void {
    if (++current.depth >= DEEPEST_NESTING)
      throw new LuaSyntaxError("chunk has too many syntax levels", token.range[0]);
  },
  ascend(): void {
    current.depth--;
  },
  fail(problem: string, offset: number, text: string): never {
    throw near(problem, text, offset);
  },
  reject(
    format: string,
    detail: unknown,
    at: Rejection["at"],
    tokenStart: number,
    readTo: number,
    open: Token[],
  ): never {
    const openNodes = open.map((marker) => marker.range[0]);
    throw syntaxError(current.source, { format, detail, at, tokenStart, readTo, openNodes });
  },
};

function refuseNonLua(source: string): void {
  const problem =
    source[0] === "\x1b"
      ? "this is precompiled bytecode, and lovec needs the Lua text"
      : /^(\xff\xfe|\xfe\xff|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/.test(source)
        ? "this is UTF-16 text, which Lua cannot read: save it as UTF-8"
        : source.length > LARGEST_SOURCE
          ? `this source is larger than the limit of ${LARGEST_SOURCE / 2 ** 20} MiB`
          : undefined;
  if (problem) throw new LuaSyntaxError(problem, 0);
}

/** Parses Lua text that holds one byte in each code unit. Throws a `LuaSyntaxError`. */
export function parse(original: string, { keepComments = false } = {}): Parsed {
  refuseNonLua(original);
  // A byte order mark and a first line that starts with # are skipped.
  const source = original.replace(/^(\xef\xbb\xbf)?(#[^\r\n]*)?/, (skipped) => " ".repeat(skipped.length));
  if (!parser) {
    parser = makeParser(hooks) as Parser;
    Object.assign(parser.ast, NODE_MAKERS);
  }
  current = { source, depth: 0 };
  const chunk = parser.parse(source, {
    luaVersion: "LuaJIT",
    encodingMode: "pseudo-latin1",
    extendedIdentifiers: true,
    ranges: true,
    comments: keepComments,
  });
  chunk.start = 0;
  chunk.end = source.length;
  const comments = (chunk.comments ?? []).map(({ text, range: [start, end] }) => ({ text, start, end }));
  return { source, lines: new Lines(source), chunk, comments };
}
