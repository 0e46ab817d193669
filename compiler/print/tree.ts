// The small part of TypeScript that the compiler writes.

/** A place in the Lua source that a piece of output stands for. */
export interface Site {
  /** The offset in the Lua source; its line is the one that errors name. */
  offset: number;
  /** The id of the Lua function that it is in. */
  owner: number;
  /** How Lua names the operands. Absent where nothing can fail, and the site serves only the source map. */
  operands?: [first?: string, second?: string];
  /** The metamethod that it may call, such as "__add". */
  event?: string;
  call?: { argumentCount: number; isTail: boolean };
}

/** A string is a name or a literal, as it is printed. */
export type Expression =
  | string
  | { kind: "member"; object: Expression; name: string; isOptional?: boolean }
  | { kind: "element"; object: Expression; index: Expression }
  | { kind: "call" | "new"; callee: Expression; args: Expression[] }
  | { kind: "array"; items: Expression[] }
  | { kind: "prefix"; operator: "!" | "-" | "typeof " | "..." | "yield " | "yield* " | "++"; operand: Expression }
  | { kind: "binary"; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: "conditional"; test: Expression; then: Expression; otherwise: Expression }
  | { kind: "sequence"; items: Expression[] }
  | FunctionNode
  /** What is printed from here on stands for `site`, up to the next such mark. */
  | { kind: "at"; site: Site; inner: Expression };

export type BinaryOperator =
  "=" | "+=" | "??" | "||" | "&&" | "===" | "!==" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "**";

export interface FunctionNode {
  kind: "function";
  /** A constructor has a typed `this`. */
  form: "arrow" | "generator" | "constructor";
  /** A name may start with "..." or end with "?". */
  parameters: string[];
  body: Statement[] | Expression;
}

export type Binding = [name: string, value?: Expression];

export type Statement =
  | { kind: "expression"; value: Expression }
  | { kind: "declare"; keyword: "let" | "const"; bindings: Binding[] }
  | { kind: "return"; value: Expression }
  | { kind: "if"; branches: [test: Expression, body: Statement[]][]; otherwise?: Statement[] }
  | { kind: "for"; label?: string; bindings?: Binding[]; test?: Expression; update?: Expression; body: Statement[] }
  | { kind: "block"; label?: string; body: Statement[] }
  | { kind: "break" | "continue"; label?: string }
  | { kind: "try"; body: Statement[]; finalizer: Statement[] }
  | { kind: "mark"; site: Site };

/** A compiled chunk. */
export interface Module {
  /** What it uses from `lovec/lua/compiled`, each under its name with a `$` in front. */
  imports: string[];
  constants: [name: string, value: Expression][];
  /** The function from an environment to the chunk's own function. */
  chunk: Expression;
}
