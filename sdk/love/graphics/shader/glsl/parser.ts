import { ExpressionParser } from "./expression-parser.js";
import type { Token } from "./lexer.js";
import type {
  ArrayLength,
  Declaration,
  Declarator,
  Expression,
  FunctionSyntax,
  Statement,
  TypeSyntax,
} from "./syntax.js";

const QUALIFIER =
  /^(const|uniform|attribute|varying|in|out|inout|flat|smooth|noperspective|centroid|invariant|lowp|mediump|highp|layout)$/;

type Qualified = Pick<Declaration, "kind" | "line" | "qualifiers" | "location">;

class Parser extends ExpressionParser {
  unit(): (Declaration | FunctionSyntax)[] {
    const items: (Declaration | FunctionSyntax)[] = [];
    while (this.peek().kind !== "end") if (!this.accept(";")) items.push(...this.declaration());
    return items;
  }

  private qualifiers(): Qualified {
    const { line } = this.peek();
    const qualifiers = new Set<string>();
    let location: Expression | undefined;
    while (QUALIFIER.test(this.peek().text)) {
      const word = this.name();
      qualifiers.add(word);
      if (word !== "layout") continue;
      this.expect("(");
      do {
        const setting = this.name();
        const value = this.accept("=") ? this.assignment() : undefined;
        if (setting === "location") location = value;
      } while (this.accept(","));
      this.expect(")");
    }
    return { kind: "declaration", line, qualifiers, location };
  }

  private arrayLength(): ArrayLength | undefined {
    return this.accept("[") ? this.bracketed() : undefined;
  }

  private members(): Declaration[] {
    return this.nested(() => {
      const members: Declaration[] = [];
      this.expect("{");
      do members.push(this.declarators(this.qualifiers(), this.type()));
      while (!this.accept("}"));
      return members;
    });
  }

  private type(): TypeSyntax {
    const { line } = this.peek();
    if (!this.accept("struct")) return { line, name: this.name(), length: this.arrayLength() };
    const name = this.peek().text === "{" ? "" : this.name();
    return { line, name, members: this.members(), length: this.arrayLength() };
  }

  private declarator(): Declarator {
    return {
      line: this.peek().line,
      name: this.name(),
      length: this.arrayLength(),
      initializer: this.accept("=") ? this.assignment() : undefined,
    };
  }

  private declarators(qualified: Qualified, type: TypeSyntax): Declaration {
    const declarators: Declarator[] = [];
    if (this.peek().text !== ";") {
      do declarators.push(this.declarator());
      while (this.accept(","));
    }
    this.expect(";");
    return { ...qualified, type, declarators };
  }

  /** GLSL ES has no such blocks between stages: one with an instance name becomes a struct, any other its members. */
  private interfaceBlock(qualified: Qualified): Declaration[] {
    const blockName = this.name();
    const members = this.members();
    const including = (more: readonly Declaration[]): Set<string> =>
      new Set([qualified, ...more].flatMap(({ qualifiers }) => [...qualifiers]));
    if (this.accept(";")) return members.map((member) => ({ ...member, qualifiers: including([member]) }));
    const instance = this.declarators(qualified, { line: qualified.line, name: blockName, members });
    return [{ ...instance, qualifiers: including(members), blockName }];
  }

  private declaration(): (Declaration | FunctionSyntax)[] {
    if (this.accept("precision")) {
      this.qualifiers();
      if (this.peek().text !== ";") this.name();
      this.expect(";");
      return [];
    }
    const qualified = this.qualifiers();
    if (qualified.qualifiers.has("layout") && this.accept(";")) return [];
    if (qualified.qualifiers.has("invariant") && /^[,;]$/.test(this.peek(1).text)) {
      this.expression();
      this.expect(";");
      return [];
    }
    if (qualified.qualifiers.size > 0 && this.peek().text !== "struct" && this.peek(1).text === "{") {
      return this.interfaceBlock(qualified);
    }
    const type = this.type();
    return [this.peek(1).text === "(" ? this.function(type) : this.declarators(qualified, type)];
  }

  private function(result: TypeSyntax): FunctionSyntax {
    const { line } = this.peek();
    const name = this.name();
    const parameters: Declaration[] = [];
    this.expect("(");
    if (this.peek(1).text === ")") this.accept("void");
    while (!this.accept(")")) {
      if (parameters.length > 0) this.expect(",");
      const qualified = this.qualifiers();
      const type = this.type();
      const name = this.peek().kind === "name" ? this.name() : "";
      parameters.push({ ...qualified, type, declarators: [{ line: type.line, name, length: this.arrayLength() }] });
    }
    return { kind: "function", line, name, result, parameters, body: this.accept(";") ? undefined : this.block() };
  }

  private block(): Statement[] {
    const body: Statement[] = [];
    this.expect("{");
    while (!this.accept("}")) body.push(...this.statements());
    return body;
  }

  /** A declaration starts with a qualifier, or with a name that another name follows, perhaps after brackets. */
  private atDeclaration(): boolean {
    const { kind, text } = this.peek();
    if (QUALIFIER.test(text) || text === "struct") return true;
    let ahead = 1;
    for (let open = 0; (open > 0 || this.peek(ahead).text === "[") && this.peek(ahead).kind !== "end"; ahead++) {
      if (this.peek(ahead).text === "[") open++;
      if (this.peek(ahead).text === "]") open--;
    }
    return kind === "name" && this.peek(ahead).kind === "name";
  }

  private simpleStatements(): Statement[] {
    if (this.accept(";")) return [];
    if (this.atDeclaration()) return this.declaration();
    return [{ kind: "expression", line: this.peek().line, value: this.before(";", () => this.expression()) }];
  }

  /** What one statement amounts to: an empty one is none. */
  private statements(): Statement[] {
    return this.nested(() => {
      const control = this.controlStatement();
      return control ? [control] : this.simpleStatements();
    });
  }

  private statement(): Statement {
    const { line } = this.peek();
    const body = this.statements();
    return body.length === 1 ? body[0] : { kind: "block", line, body };
  }

  private before<T>(closing: string, read: () => T): T {
    const result = read();
    this.expect(closing);
    return result;
  }

  private optionalBefore<T>(closing: string, read: () => T): T | undefined {
    return this.accept(closing) ? undefined : this.before(closing, read);
  }

  private inBrackets(): Expression {
    this.expect("(");
    return this.before(")", () => this.expression());
  }

  private loopCondition(): Expression | Declaration {
    if (!this.atDeclaration()) return this.expression();
    return { ...this.qualifiers(), type: this.type(), declarators: [this.declarator()] };
  }

  private controlStatement(): Statement | undefined {
    const { line, text } = this.peek();
    if (text === "{") return { kind: "block", line, body: this.block() };
    this.position++;
    switch (text) {
      case "if":
        return {
          kind: "if",
          line,
          condition: this.inBrackets(),
          ifTrue: this.statement(),
          ifFalse: this.accept("else") ? this.statement() : undefined,
        };
      case "for":
        this.expect("(");
        return {
          kind: "for",
          line,
          start: this.simpleStatements(),
          condition: this.optionalBefore(";", () => this.loopCondition()),
          step: this.optionalBefore(")", () => this.expression()),
          body: this.statement(),
        };
      case "while":
        this.expect("(");
        return {
          kind: "for",
          line,
          start: [],
          condition: this.before(")", () => this.loopCondition()),
          body: this.statement(),
        };
      case "do":
        return {
          kind: "do",
          line,
          body: this.before("while", () => this.statement()),
          condition: this.before(";", () => this.inBrackets()),
        };
      case "switch":
        return { kind: "switch", line, value: this.inBrackets(), body: this.block() };
      case "case":
        return { kind: "case", line, value: this.before(":", () => this.expression()) };
      case "default":
        this.expect(":");
        return { kind: "case", line };
      case "return":
        return { kind: "return", line, value: this.optionalBefore(";", () => this.expression()) };
      case "break":
      case "continue":
      case "discard":
        this.expect(";");
        return { kind: text, line };
    }
    this.position--;
    return undefined;
  }
}

export function parse(tokens: readonly Token[]): (Declaration | FunctionSyntax)[] {
  return new Parser(tokens).unit();
}
