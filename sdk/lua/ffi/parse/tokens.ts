import { argumentTypeError, libraryError } from "../../errors/raise.js";
import type { Value } from "../../value.js";
import { CData, TypeObject } from "../cdata.js";
import type { CType } from "../types.js";

export type Token = { text: string; line: number } & (
  | { kind: "name" | "string" | "symbol" | "end" }
  | { kind: "integer"; value: number; isUnsigned: boolean }
  | { kind: "type"; type: CType }
);

const SPACE = /(?:[ \t-\r]+|\/\/[^\r\n]*|\/\*.*?(?:\*\/|$))*/sy;
const TOKEN =
  /([A-Za-z_\x80-\xff][\w\x80-\xff]*)|(\d[\w\x80-\xff]*)|"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|<<|>>|[<>=!]=|&&|\|\||->|./sy;
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;
const ESCAPE = /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|(.))/gs;
const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
/** As in LuaJIT. */
const DEEPEST_NESTING = 20;

function unescape(text: string): string {
  return text.replace(ESCAPE, (_whole, hexadecimal?: string, octal?: string, letter: string = "") =>
    letter
      ? (ESCAPES[letter] ?? letter)
      : String.fromCharCode(parseInt(hexadecimal ?? octal ?? "", octal ? 8 : 16) & 0xff),
  );
}

/** C text, a token at a time. A "$" stands for the next of `parameters`. */
export class Tokens {
  current: Token = { kind: "end", text: "", line: 1 };
  private readonly source: string;
  private at = 0;
  private line = 1;
  private depth = 0;
  private parametersUsed = 0;

  constructor(
    source: string,
    private readonly parameters: readonly Value[],
  ) {
    this.source = source.split("\0", 1)[0].replace(/\\(?:\r\n?|\n\r?)/g, "");
    this.next();
  }

  /** Returns the current token, and moves on. */
  next(): Token {
    const previous = this.current;
    SPACE.lastIndex = this.at;
    this.line += SPACE.exec(this.source)?.[0].match(/\r\n?|\n\r?/g)?.length ?? 0;
    TOKEN.lastIndex = SPACE.lastIndex;
    const match = TOKEN.exec(this.source);
    this.at = match ? TOKEN.lastIndex : this.source.length;
    this.current = match ? this.tokenOf(match) : { kind: "end", text: "<eof>", line: this.line };
    return previous;
  }

  /** The text of the current token if it is a name or a symbol, and otherwise nothing that C spells. */
  get word(): string {
    return this.current.kind === "name" || this.current.kind === "symbol" ? this.current.text : "";
  }

  accept(word: string): boolean {
    const isThere = this.word === word;
    if (isThere) this.next();
    return isThere;
  }

  expect(word: string): void {
    if (!this.accept(word)) throw this.errorNear(`'${word}' expected`);
  }

  /** Skips to the end of a bracket that has just been opened. */
  skipPast(opener: string, closer: string): void {
    for (let open = 1; open > 0; this.next()) {
      if (this.current.kind === "end") this.expect(closer);
      open += this.word === opener ? 1 : this.word === closer ? -1 : 0;
    }
  }

  /** Goes back to where `mark` was called. */
  mark(): () => void {
    const { current, at, line, parametersUsed } = this;
    return () => void Object.assign(this, { current, at, line, parametersUsed });
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.depth > DEEPEST_NESTING) throw this.error("chunk has too many syntax levels");
    const result = parse();
    this.depth--;
    return result;
  }

  finish(): void {
    if (this.current.kind !== "end") throw this.errorNear("'<eof>' expected");
    if (this.parametersUsed < this.parameters.length) throw this.error("wrong number of type parameters");
  }

  error(message: string): Error {
    return libraryError(this.line > 1 ? `${message} at line ${this.line}` : message);
  }

  errorNear(message: string, text = this.current.text): Error {
    return this.error(`${message} near '${text}'`);
  }

  private tokenOf([text, name, number, string, character]: RegExpExecArray): Token {
    const { line } = this;
    if (name !== undefined) return { kind: "name", text, line };
    if (string !== undefined) return { kind: "string", text: unescape(string), line };
    if (number !== undefined) return this.integer(text);
    if (character !== undefined) {
      const byte = unescape(character);
      if (byte.length !== 1) throw this.errorNear("''' expected", byte);
      return { kind: "integer", text: byte, line, value: (byte.charCodeAt(0) << 24) >> 24, isUnsigned: false };
    }
    if (text === '"' || text === "'") throw this.errorNear("unfinished string", "<eof>");
    return text === "$" ? this.parameter() : { kind: "symbol", text, line };
  }

  private integer(text: string): Token {
    const [, digits, suffix] = INTEGER.exec(text) ?? [];
    const value = Number(/^0\d/.test(digits) ? `0o${digits}` : digits);
    // Not an error yet: it may be in the body of an inline function, which is skipped.
    if (!(value < 2 ** 32)) return { kind: "symbol", text, line: this.line };
    return { kind: "integer", text, line: this.line, value, isUnsigned: /u/i.test(suffix) || value >= 2 ** 31 };
  }

  private parameter(): Token {
    const { line } = this;
    if (this.parametersUsed === this.parameters.length) throw this.error("wrong number of type parameters");
    const value = this.parameters[this.parametersUsed++];
    if (typeof value === "string") return { kind: "name", text: value, line };
    if (typeof value === "number") return { kind: "integer", text: "$", line, value: value | 0, isUnsigned: false };
    if (!(value instanceof CData)) throw argumentTypeError(this.parametersUsed + 1, "type parameter", value);
    return { kind: "type", text: "$", line, type: value instanceof TypeObject ? value.Δdescribed : value.Δctype };
  }
}
