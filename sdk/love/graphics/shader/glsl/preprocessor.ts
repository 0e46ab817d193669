import { foldBinary, foldUnary } from "./constants.js";
import { fail } from "./error.js";
import { ExpressionParser } from "./expression-parser.js";
import { type Token, tokenize } from "./lexer.js";
import { Macros } from "./macros.js";
import type { Expression } from "./syntax.js";

interface Conditional {
  readonly line: number;
  isActive: boolean;
  /** Whether every later branch is ruled out. */
  isSettled: boolean;
}

/** The value of an #if. A name that is no macro counts as 0, as on the desktop. */
function evaluate(node: Expression): number {
  if (node.kind === "literal" && node.type !== "float") return node.value;
  if (node.kind === "name") return 0;
  if (node.kind === "unary") return foldUnary(node.operator, evaluate(node.operand), "int");
  if (node.kind === "binary") return foldBinary(node.operator, evaluate(node.left), evaluate(node.right), "int");
  return fail(node.line, "#if", "needs a whole-number expression");
}

class Preprocessor {
  readonly output: Token[] = [];
  private readonly macros = new Macros();
  private readonly conditionals: Conditional[] = [];
  /** The tokens since the last directive. A macro's arguments may span their lines. */
  private text: Token[] = [];
  private lineShift = 0;

  read(source: string, isUsers: boolean): void {
    for (const written of tokenize(source)) {
      const tokens = written.map((token) => ({ ...token, line: isUsers ? token.line + this.lineShift : 0 }));
      if (tokens[0].text === "#") {
        this.flush();
        if (tokens.length > 1) this.directive(tokens[1], tokens.slice(2));
      } else if (this.isActive) {
        for (const token of tokens) this.text.push(token);
      }
    }
    this.flush();
    if (this.conditionals.length > 0) fail(this.conditionals[0].line, "#if", "missing #endif");
  }

  private get isActive(): boolean {
    return this.conditionals.at(-1)?.isActive ?? true;
  }

  private flush(): void {
    for (const token of this.macros.expand(this.text)) this.output.push(token);
    this.text = [];
  }

  private directive(head: Token, rest: Token[]): void {
    const { text, line } = head;
    if (text === "if" || text === "ifdef" || text === "ifndef") {
      const isActive = this.isActive && this.holds(head, rest);
      this.conditionals.push({ line, isActive, isSettled: isActive || !this.isActive });
    } else if (text === "elif" || text === "else" || text === "endif") {
      const open = this.conditionals.at(-1) ?? fail(line, `#${text}`, "has no #if");
      open.isActive = !open.isSettled && (text !== "elif" || this.holds(head, rest));
      open.isSettled ||= open.isActive;
      if (text === "endif") this.conditionals.pop();
    } else if (this.isActive) {
      if (text === "define") this.macros.define(this.macroName(head, rest[0]), rest.slice(1));
      else if (text === "undef") this.macros.remove(this.macroName(head, rest[0]).text);
      else if (text === "line") this.renumber(head, rest);
      else if (text === "error") fail(line, "#error", rest.map((token) => token.text).join(" "));
      else if (!["pragma", "extension", "version"].includes(text)) fail(line, `#${text}`, "invalid directive");
    }
  }

  /** GLSL 1 gives the number to the directive's own line, and GLSL 3 to the next. */
  private renumber(head: Token, rest: Token[]): void {
    const numbered = this.macros.has("LOVE_GLSL1_ON_GLSL3") ? head.line : head.line + 1;
    this.lineShift += this.valueOf(head, rest.slice(0, 1)) - numbered;
  }

  private macroName(head: Token, name: Token | undefined): Token {
    return name?.kind === "name" ? name : fail(head.line, `#${head.text}`, "must be followed by a macro name");
  }

  private holds(head: Token, rest: Token[]): boolean {
    if (!head.text.endsWith("def")) return this.valueOf(head, rest) !== 0;
    return this.macros.has(this.macroName(head, rest[0]).text) === (head.text === "ifdef");
  }

  private valueOf(head: Token, tokens: Token[]): number {
    const resolved = this.resolveDefined(head, this.macros.expand(this.resolveDefined(head, tokens)));
    return evaluate(new ExpressionParser(resolved, head.line).wholeExpression());
  }

  private resolveDefined(head: Token, tokens: Token[]): Token[] {
    const result: Token[] = [];
    for (let at = 0; at < tokens.length; at++) {
      if (tokens[at].text !== "defined") {
        result.push(tokens[at]);
        continue;
      }
      const isBracketed = tokens[at + 1]?.text === "(";
      const name = this.macroName(head, tokens[(at += isBracketed ? 2 : 1)]);
      if (isBracketed && tokens[++at]?.text !== ")") fail(head.line, "defined", "missing ')'");
      result.push({ ...name, kind: "number", text: this.macros.has(name.text) ? "1" : "0" });
    }
    return result;
  }
}

/** The tokens of `prelude` and then `source`, with directives obeyed and macros expanded. The prelude's line is 0. */
export function preprocess(prelude: string, source: string): Token[] {
  const preprocessor = new Preprocessor();
  preprocessor.read(prelude, false);
  preprocessor.read(source, true);
  return preprocessor.output;
}
