import { fail } from "./error.js";

export interface Token {
  readonly kind: "name" | "number" | "symbol" | "end";
  readonly text: string;
  readonly line: number;
  /** Whether space comes before it, which tells `#define F (x)` from `#define F(x)`. */
  readonly spaced: boolean;
}

const PIECE =
  /([ \t\v\f\0]+|\\\n|\/\/(?:\\\n|[^\n])*|\/\*[^]*?(?:\*\/|$))|([a-z_]\w*)|(0x\w+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\w*)|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|[-+*/%<>=!&|^]=|[^]/giu;

/** The tokens of each line that has any. A comment or a backslash can carry a line on past its end. */
export function tokenize(source: string): Token[][] {
  const lines: Token[][] = [];
  let tokens: Token[] = [];
  let line = 1;
  let spaced = false;
  const text = `${source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n")}\n`;
  for (const [piece, blank, name, number] of text.matchAll(PIECE)) {
    if (blank !== undefined) {
      if (piece.startsWith("/*") && !piece.endsWith("*/")) fail(line, "/*", "comment never ends");
      if (piece.includes("\n")) line += piece.split("\n").length - 1;
    } else if (piece === "\n") {
      if (tokens.length > 0) lines.push(tokens);
      tokens = [];
      line++;
    } else {
      tokens.push({ kind: name ? "name" : number ? "number" : "symbol", text: piece, line, spaced });
    }
    spaced = blank !== undefined;
  }
  if (tokens.length > 0) lines.push(tokens);
  return lines;
}
