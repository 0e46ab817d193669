// luaparse's complaints, in LuaJIT's words.
import { Lines } from "./lines.js";
import { LuaSyntaxError } from "./syntax-error.js";

export interface Token {
  range: [start: number, end: number];
}

/** What the parser knows when it gives up. */
export interface Rejection {
  /** luaparse's message, before its blanks are filled. */
  format: string;
  /** The first thing that it would fill in. */
  detail: unknown;
  /** The token at fault, or a stray character, or nothing for a fault inside a token. */
  at: Token | string | null | undefined;
  /** Where the token being read starts, and how far reading has got. */
  tokenStart: number;
  readTo: number;
  /** Where each unfinished node starts, outermost first. */
  openNodes: number[];
}

const OPENERS: Record<string, RegExp> = {
  end: /^(?:local\s+)?(function|if|while|for|do)\b/,
  until: /^(repeat)\b/,
  "}": /^(\{)/,
};

/** "(to close 'if' at line 1)", if what is unclosed began on another line. */
function toClose(source: string, closer: string, { openNodes }: Rejection, offset: number): string {
  const start = openNodes[openNodes.length - 1];
  const opener = Object.hasOwn(OPENERS, closer)
    ? OPENERS[closer].exec(source.slice(start, start + 64))?.[1]
    : undefined;
  const lines = new Lines(source);
  const line = lines.lineAt(start);
  if (line === lines.lineAt(offset)) return "";
  if (closer === ")") return ` (to close '(' at line ${line})`;
  return opener ? ` (to close '${opener}' at line ${line})` : "";
}

export function near(problem: string, text: string, offset: number, lineOffset = offset + text.length): LuaSyntaxError {
  const isControl = text.length === 1 && (text < " " || text === "\x7f");
  return new LuaSyntaxError(
    `${problem} near '${isControl ? `char(${text.charCodeAt(0)})` : text || "<eof>"}'`,
    offset,
    lineOffset,
  );
}

function insideToken(source: string, { format, tokenStart, readTo }: Rejection): LuaSyntaxError {
  const read = source.slice(tokenStart, readTo);
  if (format.startsWith("unfinished long")) {
    return near(format.slice(0, format.indexOf(" (")), "", tokenStart, source.length);
  }
  if (format.startsWith("unfinished string")) {
    return near("unfinished string", readTo > source.length ? "" : read.slice(0, -1), tokenStart, readTo - 1);
  }
  return near("invalid escape sequence", read.slice(0, read.lastIndexOf("\\")), tokenStart);
}

export function syntaxError(source: string, rejection: Rejection): LuaSyntaxError {
  const { format, detail, at, readTo, tokenStart } = rejection;
  if (format.startsWith("ambiguous")) {
    const parenthesis = source.lastIndexOf("(", tokenStart - 1);
    return near("ambiguous syntax (function call x new statement)", "(", parenthesis);
  }
  if (detail === "[")
    return near("invalid long string delimiter", /^\[=*/.exec(source.slice(tokenStart))?.[0] ?? "[", tokenStart);
  if (typeof at === "string") return near("unexpected symbol", at, readTo);
  if (!at) return insideToken(source, rejection);
  const [start, end] = at.range;
  const text = source.slice(start, end);
  if (format.startsWith("no loop")) return new LuaSyntaxError("no loop to break", start);
  if (format.startsWith("cannot use")) return near("cannot use '...' outside a vararg function", text, start);
  if (format === "syntax error") return near(format, text, start);
  if (format === "unexpected" || detail === "<expression>") return near("unexpected symbol", text, start);
  const wanted = String(detail);
  // After an opening parenthesis LuaJIT wants an expression, where luaparse wants the closing one.
  if (wanted === ")" && /\(\s*$/.test(source.slice(Math.max(0, start - 80), start)))
    return near("unexpected symbol", text, start);
  const isQuoted = format.startsWith("'") || wanted === "<name>";
  return near(`${isQuoted ? `'${wanted}'` : wanted} expected${toClose(source, wanted, rejection, start)}`, text, start);
}
