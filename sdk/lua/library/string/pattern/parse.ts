/** For each byte, 1 if it belongs. */
export type ByteSet = Uint8Array;

export type Repeat = "" | "?" | "*" | "+" | "-";

export type Item =
  | { kind: "byte"; set: ByteSet; repeat: Repeat }
  | { kind: "frontier"; set: ByteSet }
  | { kind: "open" | "close" | "position" | "copy"; capture: number }
  | { kind: "balance"; opener: number; closer: number }
  | { kind: "end" }
  /** Lua reads a pattern as it matches, so a mistake is an error only once a match gets that far. */
  | { kind: "mistake"; message: string };

export interface ParsedPattern {
  items: Item[];
  isAnchored: boolean;
  captures: ("text" | "position" | "unfinished")[];
}

const MOST_CAPTURES = 32;

const CLASSES: Record<string, RegExp | undefined> = {
  a: /[A-Za-z]/,
  c: /[^ -~\x80-\xff]/,
  d: /\d/,
  g: /[!-~]/,
  l: /[a-z]/,
  p: /[!-/:-@[-`{-~]/,
  s: /[\t-\r ]/,
  u: /[A-Z]/,
  w: /[A-Za-z\d]/,
  x: /[A-Fa-f\d]/,
  z: /\0/,
};

const sharedSets = new Map<string, ByteSet>();

function sharedSet(name: string, belongs: (character: string) => boolean): ByteSet {
  let set = sharedSets.get(name);
  if (!set) sharedSets.set(name, (set = new Uint8Array(256).map((_, byte) => +belongs(String.fromCharCode(byte)))));
  return set;
}

function literalSet(literal: string): ByteSet {
  return sharedSet(literal, (character) => character === literal);
}

/** What `%` and this letter stand for. */
function escapedSet(letter: string): ByteSet {
  const members = letter < "\x80" ? CLASSES[letter.toLowerCase()] : undefined;
  if (!members) return literalSet(letter);
  return sharedSet(`%${letter}`, (character) => members.test(character) === letter >= "a");
}

/** `body` is what stands between the brackets. */
function bracketSet(body: string): ByteSet {
  const set = new Uint8Array(256);
  const isNegated = body[0] === "^";
  for (let at = +isNegated; at < body.length; at++) {
    if (body[at] === "%") {
      // A range can take the first half of a "%%", and leave the second to escape the closing bracket.
      escapedSet(body[++at] ?? "]").forEach((belongs, byte) => (set[byte] |= belongs));
    } else if (body[at + 1] === "-" && at + 2 < body.length) {
      set.fill(1, body.charCodeAt(at), body.charCodeAt((at += 2)) + 1);
    } else {
      set[body.charCodeAt(at)] = 1;
    }
  }
  return isNegated ? set.map((belongs) => 1 - belongs) : set;
}

function mistake(message: string): Item {
  return { kind: "mistake", message };
}

class Parser implements ParsedPattern {
  readonly items: Item[] = [];
  readonly captures: ParsedPattern["captures"] = [];
  readonly isAnchored: boolean;
  private at = 0;

  constructor(private readonly text: string) {
    this.isAnchored = this.accept("^");
    while (this.at < text.length && this.items.at(-1)?.kind !== "mistake") this.items.push(this.item());
  }

  private accept(expected: string): boolean {
    const isThere = this.text.startsWith(expected, this.at);
    if (isThere) this.at += expected.length;
    return isThere;
  }

  private item(): Item {
    const { text, captures } = this;
    if (this.accept("(")) {
      if (captures.length === MOST_CAPTURES) return mistake("too many captures");
      const isPosition = this.accept(")");
      const capture = captures.push(isPosition ? "position" : "unfinished") - 1;
      return { kind: isPosition ? "position" : "open", capture };
    }
    if (this.accept(")")) {
      const capture = captures.lastIndexOf("unfinished");
      if (capture < 0) return mistake("invalid pattern capture");
      captures[capture] = "text";
      return { kind: "close", capture };
    }
    if (this.at === text.length - 1 && this.accept("$")) return { kind: "end" };
    if (this.accept("%b")) {
      if (this.at + 2 > text.length) return mistake("unbalanced pattern");
      return { kind: "balance", opener: text.charCodeAt(this.at++), closer: text.charCodeAt(this.at++) };
    }
    if (text[this.at] === "%" && /\d/.test(text[this.at + 1] ?? "")) {
      const capture = Number(text[(this.at += 2) - 1]) - 1;
      const isFinished = (captures[capture] ?? "unfinished") !== "unfinished";
      return isFinished ? { kind: "copy", capture } : mistake("invalid capture index");
    }
    const isFrontier = this.accept("%f");
    if (isFrontier && text[this.at] !== "[") return mistake("missing '[' after '%f' in pattern");
    const set = this.set();
    if (typeof set === "string") return mistake(`malformed pattern (${set})`);
    if (isFrontier) return { kind: "frontier", set };
    return { kind: "byte", set, repeat: (["?", "*", "+", "-"] as const).find((mark) => this.accept(mark)) ?? "" };
  }

  /** A set, or what is wrong with it. */
  private set(): ByteSet | string {
    const { text } = this;
    const first = text[this.at++];
    if (first === ".") return sharedSet("any", () => true);
    if (first === "%") return this.at < text.length ? escapedSet(text[this.at++]) : "ends with '%'";
    if (first !== "[") return literalSet(first);
    const start = this.at;
    this.accept("^");
    // The first member may be a "]".
    do this.at += text[this.at] === "%" ? 2 : 1;
    while (this.at < text.length && text[this.at] !== "]");
    return this.at < text.length ? bracketSet(text.slice(start, this.at++)) : "missing ']'";
  }
}

export function parsePattern(text: string): ParsedPattern {
  // As in C, a zero byte ends the pattern.
  return new Parser(text.split("\0", 1)[0]);
}
