import { fail } from "./error.js";
import { type Token, tokenize } from "./lexer.js";

interface Macro {
  /** Absent for a macro that takes no brackets. */
  readonly parameters: readonly string[] | undefined;
  readonly body: readonly Token[];
}

/** The macros whose expansion made a token, innermost first. */
interface Origin {
  readonly name: string;
  readonly outer: Origin | undefined;
  readonly depth: number;
}

interface Expanded extends Token {
  readonly origin?: Origin;
  /** It named a macro inside that macro's own expansion, so it never expands. */
  readonly isFinal?: boolean;
}

// A few lines of macros can double their size many times over.
const MOST_TOKENS = 500_000;
const DEEPEST_NESTING = 200;

function comesFrom(origin: Origin | undefined, name: string): boolean {
  while (origin && origin.name !== name) origin = origin.outer;
  return origin !== undefined;
}

/** Takes a bracketed list of arguments off the end of `pending`, which is in reverse order. */
function takeArguments(name: Token, pending: Expanded[]): Expanded[][] {
  const list: Expanded[][] = [[]];
  pending.pop();
  for (let depth = 0; ;) {
    const token = pending.pop() ?? fail(name.line, name.text, "macro arguments never end");
    if (depth === 0 && token.text === ")") return list;
    if (token.text === "(") depth++;
    if (token.text === ")") depth--;
    if (depth === 0 && token.text === ",") list.push([]);
    else list[list.length - 1].push(token);
  }
}

export class Macros {
  private readonly macros = new Map<string, Macro>();
  private budget = MOST_TOKENS;

  has(name: string): boolean {
    return this.macros.has(name) || name === "__LINE__";
  }

  /** `rest` is what follows the name in a #define. */
  define(name: Token, rest: readonly Token[]): void {
    if (rest[0]?.text !== "(" || rest[0].spaced) {
      this.macros.set(name.text, { parameters: undefined, body: rest });
      return;
    }
    const close = rest.findIndex((token) => token.text === ")");
    const list = rest.slice(1, close);
    if (close < 0 || list.some((token, i) => (i % 2 === 0 ? token.kind !== "name" : token.text !== ","))) {
      fail(name.line, name.text, "bad list of macro parameters");
    }
    const parameters = list.filter((token) => token.kind === "name").map((token) => token.text);
    this.macros.set(name.text, { parameters, body: rest.slice(close + 1) });
  }

  remove(name: string): void {
    this.macros.delete(name);
  }

  expand(tokens: readonly Expanded[], depth = 0): Token[] {
    const result: Expanded[] = [];
    const pending = [...tokens].reverse();
    for (let token = pending.pop(); token; token = pending.pop()) {
      const macro = token.isFinal ? undefined : this.macros.get(token.text);
      if (token.text === "__LINE__") result.push({ ...token, kind: "number", text: String(token.line) });
      else if (macro && comesFrom(token.origin, token.text)) result.push({ ...token, isFinal: true });
      else if (!macro || (macro.parameters && pending.at(-1)?.text !== "(")) result.push(token);
      else {
        const origin: Origin = { name: token.text, outer: token.origin, depth: (token.origin?.depth ?? 0) + 1 };
        if (origin.depth + depth > DEEPEST_NESTING) fail(token.line, token.text, "macros nest too deeply");
        const body = this.substitute(token, macro, macro.parameters ? takeArguments(token, pending) : [], depth);
        for (let i = body.length - 1; i >= 0; i--) pending.push({ ...body[i], line: token.line, origin });
      }
    }
    return result;
  }

  private substitute(name: Token, { parameters, body }: Macro, given: Expanded[][], depth: number): Token[] {
    const count = parameters?.length === 0 && given[0].length === 0 ? given.length - 1 : given.length;
    if (count !== (parameters?.length ?? 0)) fail(name.line, name.text, "wrong number of macro arguments");
    const result: Token[] = [];
    let leftIsEmpty = true;
    body.forEach((token, i) => {
      if (token.text === "##") return;
      const argument = given[parameters?.indexOf(token.text) ?? -1] as Expanded[] | undefined;
      const joinsLeft = body[i - 1]?.text === "##";
      const isPasted = joinsLeft || body[i + 1]?.text === "##";
      let piece = !argument ? [token] : isPasted ? argument : this.expand(argument, depth + 1);
      if (joinsLeft && !leftIsEmpty && piece.length > 0) {
        const joined = result.pop()!.text + piece[0].text;
        this.budget -= joined.length;
        piece = [...tokenize(joined).flat(), ...piece.slice(1)];
      }
      leftIsEmpty = piece.length === 0 && (leftIsEmpty || !joinsLeft);
      this.budget -= piece.length + (argument?.length ?? 0);
      if (this.budget < 0) fail(name.line, name.text, "macros expand to too much code");
      for (const part of piece) result.push(part);
    });
    return result;
  }
}
