import type { BinaryOperator, Binding, Expression, FunctionNode, Module, Site, Statement } from "./tree.js";

/** Where a site's code starts in the output. Both count from 0. No site means code that stands for no Lua. */
export interface Mark {
  line: number;
  column: number;
  site: Site | undefined;
}

export interface Printed {
  code: string;
  marks: Mark[];
}

export const RUNTIME_MODULE = "lovec/lua/compiled";
/** What the body of a function printed by `printFunctionBody` calls the runtime. */
export const RUNTIME_PARAMETER = "$";

const SEQUENCE = 0;
const ASSIGNMENT = 1;
const UNARY = 9;
const POSTFIX = 10;

const PRECEDENCE: Record<BinaryOperator, number> = {
  "=": ASSIGNMENT,
  "+=": ASSIGNMENT,
  "??": 2,
  "||": 2,
  "&&": 3,
  "===": 4,
  "!==": 4,
  "<": 5,
  "<=": 5,
  ">": 5,
  ">=": 5,
  "+": 6,
  "-": 6,
  "*": 7,
  "/": 7,
  "**": 8,
};

function precedenceOf(node: Expression): number {
  if (typeof node === "string") return POSTFIX;
  switch (node.kind) {
    case "at":
      return precedenceOf(node.inner);
    case "sequence":
      return SEQUENCE;
    case "conditional":
    case "function":
      return ASSIGNMENT;
    case "binary":
      return PRECEDENCE[node.operator];
    case "prefix":
      return node.operator === "..." || node.operator.startsWith("yield") ? ASSIGNMENT : UNARY;
    default:
      return POSTFIX;
  }
}

function operatorOf(node: Expression): string | undefined {
  if (typeof node === "string") return undefined;
  return node.kind === "at" ? operatorOf(node.inner) : node.kind === "binary" ? node.operator : undefined;
}

class Printer {
  readonly marks: Mark[] = [];
  private readonly lines: string[] = [];
  private line = "";
  private depth = 0;
  private readonly annotation: string;

  constructor(withTypes: boolean) {
    this.annotation = withTypes ? ": $Dynamic" : "";
  }

  finish(): Printed {
    return { code: `${[...this.lines, this.line].join("\n")}\n`, marks: this.marks };
  }

  write(text: string): void {
    this.line += text;
  }

  newLine(): void {
    this.lines.push(this.line);
    this.line = "  ".repeat(this.depth);
  }

  mark(site: Site | undefined): void {
    this.marks.push({ line: this.lines.length, column: this.line.length, site });
  }

  /** Wraps it in parentheses unless it binds at least as tightly as `least`. */
  expression(node: Expression, least: number): void {
    if (typeof node === "string") return this.write(node);
    const isWrapped = precedenceOf(node) < least;
    if (isWrapped) this.write("(");
    this.bare(node);
    if (isWrapped) this.write(")");
  }

  private list(open: string, items: Expression[], close: string): void {
    this.write(open);
    if (items.every((item) => typeof item === "string")) {
      this.write(items.join(", "));
    } else {
      items.forEach((item, position) => {
        if (position > 0) this.write(", ");
        this.expression(item, ASSIGNMENT);
      });
    }
    this.write(close);
  }

  private bare(node: Exclude<Expression, string>): void {
    switch (node.kind) {
      case "at":
        this.mark(node.site);
        return this.expression(node.inner, SEQUENCE);
      case "member":
        this.expression(node.object, POSTFIX);
        return this.write(`${node.isOptional ? "?" : ""}.${node.name}`);
      case "element":
        this.expression(node.object, POSTFIX);
        return this.list("[", [node.index], "]");
      case "new":
      case "call":
        if (node.kind === "new") this.write("new ");
        this.expression(node.callee, POSTFIX);
        return this.list("(", node.args, ")");
      case "array":
        return this.list("[", node.items, "]");
      case "sequence":
        return this.list("", node.items, "");
      case "prefix":
        this.write(node.operator);
        // Two minus signs must not meet.
        return this.expression(node.operand, node.operator === "-" ? POSTFIX : precedenceOf(node));
      case "binary":
        return this.binary(node.left, node.operator, node.right);
      case "conditional":
        this.expression(node.test, ASSIGNMENT + 1);
        this.write(" ? ");
        this.expression(node.then, ASSIGNMENT);
        this.write(" : ");
        return this.expression(node.otherwise, ASSIGNMENT);
      case "function":
        return this.function(node);
    }
  }

  private binary(left: Expression, operator: BinaryOperator, right: Expression): void {
    const own = PRECEDENCE[operator];
    const least = (operand: Expression, usual: number): number => {
      const inner = operatorOf(operand);
      // `??` does not mix with `||` or `&&`, and `**` takes no sign.
      const needsParentheses =
        own > ASSIGNMENT && (operator === "??") !== (inner === "??") && /^(\?\?|\|\||&&)$/.test(inner ?? "");
      return needsParentheses || operator === "**" ? POSTFIX : usual;
    };
    this.expression(left, least(left, own));
    this.write(` ${operator} `);
    this.expression(right, least(right, own === ASSIGNMENT ? own : own + 1));
  }

  private function({ form, parameters, body }: FunctionNode): void {
    const { annotation } = this;
    const written = parameters.map((name) => {
      if (annotation === "") return name.replace("?", "");
      return `${name}${annotation}${name.startsWith("...") ? "[]" : ""}`;
    });
    if (form === "constructor" && annotation !== "") written.unshift(`this${annotation}`);
    const head = `(${written.join(", ")})${form === "constructor" ? "" : annotation}`;
    this.write(form === "arrow" ? `${head} => ` : `function${form === "generator" ? "*" : ""} ${head} `);
    if (Array.isArray(body)) this.block(body);
    else this.expression(body, ASSIGNMENT);
  }

  private block(statements: Statement[]): void {
    this.write("{");
    this.depth++;
    let pending: Site | undefined;
    for (const statement of statements) {
      if (statement.kind === "mark") {
        pending = statement.site;
        continue;
      }
      this.newLine();
      if (pending) this.mark(pending);
      pending = undefined;
      this.statement(statement);
    }
    this.depth--;
    this.newLine();
    this.write("}");
  }

  bindings(keyword: string, bindings: Binding[]): void {
    bindings.forEach(([name, value], position) => {
      this.write(`${position === 0 ? keyword : ","} ${name}${this.annotation}`);
      if (value === undefined) return;
      this.write(" = ");
      this.expression(value, ASSIGNMENT);
    });
  }

  private statement(node: Exclude<Statement, { kind: "mark" }>): void {
    switch (node.kind) {
      case "expression":
        // Engines place a statement's first operation at its very start, before any parenthesis.
        if (typeof node.value !== "string" && node.value.kind === "at") this.mark(node.value.site);
        this.expression(node.value, operatorOf(node.value) ? SEQUENCE : UNARY);
        return this.write(";");
      case "declare":
        this.bindings(node.keyword, node.bindings);
        return this.write(";");
      case "return":
        this.write("return ");
        this.expression(node.value, SEQUENCE);
        return this.write(";");
      case "if":
        node.branches.forEach(([test, body], position) => {
          this.write(position === 0 ? "if (" : " else if (");
          this.expression(test, SEQUENCE);
          this.write(") ");
          this.block(body);
        });
        if (!node.otherwise?.length) return;
        this.write(" else ");
        return this.block(node.otherwise);
      case "for":
        this.write(node.label ? `${node.label}: for (` : "for (");
        this.bindings("let", node.bindings ?? []);
        for (const part of [node.test, node.update]) {
          this.write(part ? "; " : ";");
          if (part) this.expression(part, SEQUENCE);
        }
        this.write(") ");
        return this.block(node.body);
      case "block":
        if (node.label) this.write(`${node.label}: `);
        return this.block(node.body);
      case "break":
      case "continue":
        return this.write(node.label ? `${node.kind} ${node.label};` : `${node.kind};`);
      case "try":
        this.write("try ");
        this.block(node.body);
        this.write(" finally ");
        return this.block(node.finalizer);
    }
  }
}

function print(module: Module, withTypes: boolean, header: string, exporter: string): Printed {
  const printer = new Printer(withTypes);
  printer.mark(undefined);
  printer.write(header);
  for (const constant of module.constants) {
    printer.newLine();
    printer.bindings("const", [constant]);
    printer.write(";");
  }
  printer.newLine();
  printer.write(exporter);
  printer.expression(module.chunk, ASSIGNMENT);
  printer.write(";");
  return printer.finish();
}

/** A TypeScript module whose default export is the chunk. */
export function printModule(module: Module): Printed {
  const names = [...module.imports.map((name) => `${name} as $${name}`), "type Dynamic as $Dynamic"];
  return print(module, true, `import { ${names.join(", ")} } from "${RUNTIME_MODULE}";`, "export default ");
}

/** The body of a JavaScript function that takes the runtime and returns the chunk. */
export function printFunctionBody(module: Module): Printed {
  const names = module.imports.map((name) => `${name}: $${name}`);
  return print(module, false, `"use strict"; const { ${names.join(", ")} } = ${RUNTIME_PARAMETER};`, "return ");
}
