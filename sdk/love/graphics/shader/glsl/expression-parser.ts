import { fail } from "./error.js";
import type { Token } from "./lexer.js";
import type { ArrayLength, Expression } from "./syntax.js";

/** The binary operators, loosest first. */
const LEVELS = ["||", "^^", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"];
const PRECEDENCE = /* @__PURE__ */ new Map(
  /* @__PURE__ */ LEVELS.flatMap((operators, level) => operators.split(" ").map((operator) => [operator, level])),
);
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
const PREFIX = /^([-+!~]|\+\+|--)$/;
/** The later passes recurse over the tree, and no WebGL driver takes one this deep. */
const DEEPEST_TREE = 600;

function numberLiteral({ text, line }: Token): Expression {
  const [, digits, unsigned] = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)(u?)$/i.exec(text) ?? [];
  if (digits !== undefined) {
    const value = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
    if (value >= 2 ** 32) fail(line, text, "integer literal too big");
    return { kind: "literal", line, type: unsigned ? "uint" : "int", value: unsigned ? value : value | 0 };
  }
  if (!/^[\d.]+(e[+-]?\d+)?f?$/i.test(text) || /^\d+$/.test(text)) fail(line, text, "bad number");
  return { kind: "literal", line, type: "float", value: Math.fround(parseFloat(text)) };
}

/** A cursor over tokens that can read expressions. */
export class ExpressionParser {
  protected position = 0;
  private depth = 0;
  private readonly end: Token;

  constructor(
    private readonly tokens: readonly Token[],
    lastLine = tokens.at(-1)?.line ?? 0,
  ) {
    this.end = { kind: "end", text: "", line: lastLine, spaced: false };
  }

  /** An expression that uses up the tokens. */
  wholeExpression(): Expression {
    const expression = this.expression();
    if (this.peek().kind !== "end") this.unexpected();
    return expression;
  }

  protected peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  protected next(): Token {
    return this.tokens[this.position++] ?? this.end;
  }

  protected accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.position++;
    return true;
  }

  protected expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`'${text}'`);
  }

  protected unexpected(wanted?: string): never {
    const { kind, line, text } = this.peek();
    const found = kind === "end" ? "end of the code" : "token";
    return fail(line, text, `syntax error, unexpected ${found}${wanted ? `, expecting ${wanted}` : ""}`);
  }

  protected name(): string {
    return this.peek().kind === "name" ? this.next().text : this.unexpected("a name");
  }

  /** Runs `read` one level deeper, and afterwards takes back whatever it added to the depth. */
  protected nested<T>(read: () => T): T {
    const { depth } = this;
    this.deepen();
    const result = read();
    this.depth = depth;
    return result;
  }

  /** What follows an opening square bracket. */
  protected bracketed(): ArrayLength {
    if (this.accept("]")) return "implied";
    const inside = this.expression();
    this.expect("]");
    return inside;
  }

  protected expression(): Expression {
    return this.nested(() => {
      let left = this.assignment();
      while (this.accept(",")) {
        this.deepen();
        left = { kind: "binary", line: left.line, operator: ",", left, right: this.assignment() };
      }
      return left;
    });
  }

  protected assignment(): Expression {
    return this.nested(() => {
      const left = this.binary(0);
      const { line, text } = this.peek();
      if (this.accept("?")) {
        const ifTrue = this.expression();
        this.expect(":");
        return { kind: "choice", line, condition: left, ifTrue, ifFalse: this.assignment() };
      }
      if (!ASSIGNMENT.test(text)) return left;
      this.next();
      return { kind: "assignment", line, operator: text, left, right: this.assignment() };
    });
  }

  private deepen(): void {
    if (++this.depth > DEEPEST_TREE) fail(this.peek().line, this.peek().text, "the code nests too deeply");
  }

  private binary(loosest: number): Expression {
    let left = this.nested(() => this.unary());
    for (;;) {
      const { line, text } = this.peek();
      const level = PRECEDENCE.get(text) ?? -1;
      if (level < loosest) return left;
      this.next();
      this.deepen();
      left = { kind: "binary", line, operator: text, left, right: this.nested(() => this.binary(level + 1)) };
    }
  }

  private unary(): Expression {
    const { line, text } = this.peek();
    if (PREFIX.test(text)) {
      this.next();
      this.deepen();
      return { kind: "unary", line, operator: text, operand: this.unary() };
    }
    for (let object = this.primary(); ; this.deepen()) {
      const { line, text } = this.peek();
      if (this.accept("[")) object = { kind: "index", line, object, index: this.bracketed() };
      else if (this.accept(".")) object = { kind: "field", line, object, name: this.name() };
      else if (this.accept("(")) object = { kind: "call", line, callee: object, operands: this.operands() };
      else if (this.accept("++") || this.accept("--"))
        object = { kind: "unary", line, operator: text, operand: object, isPostfix: true };
      else return object;
    }
  }

  private operands(): Expression[] {
    const operands: Expression[] = [];
    this.accept("void");
    if (this.accept(")")) return operands;
    do operands.push(this.assignment());
    while (this.accept(","));
    this.expect(")");
    return operands;
  }

  private primary(): Expression {
    const { kind, line, text } = this.peek();
    if (kind === "number") return numberLiteral(this.next());
    if (this.accept("true") || this.accept("false"))
      return { kind: "literal", line, type: "bool", value: text === "true" ? 1 : 0 };
    if (kind === "name") return { kind: "name", line, name: this.name() };
    if (!this.accept("(")) this.unexpected();
    const inside = this.expression();
    this.expect(")");
    return inside;
  }
}
