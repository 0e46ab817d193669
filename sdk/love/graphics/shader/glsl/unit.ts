// What the translation of one stage has gathered so far.
import type { Constant } from "./constants.js";
import { fail, type Stage } from "./error.js";
import { builtInType, type Type } from "./types.js";

/** A line of the translation, with the user's line that it came from. */
export interface Line {
  readonly line: number;
  /** A function, if the text depends on what comes later. */
  readonly code: string | (() => string);
}

/** Statements, with the globals and functions that they need. Only what `main` needs is written out. */
export class Body {
  lines: Line[] = [];
  readonly uses = new Set<Variable | Routine>();
}

export type Storage = "local" | "global" | "uniform" | "in" | "out" | "built-in";

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly code: string;
  readonly line: number;
  readonly type: Type;
  readonly storage: Storage;
  readonly isWritable: boolean;
  /** The value of a constant, or the first value of a uniform. */
  readonly constant?: Constant | undefined;
  /** Of a global: what gives it its value. */
  readonly initializer?:
    { readonly code: string; readonly isConstant: boolean; readonly uses: Body["uses"] } | undefined;
  readonly interpolation?: string;
  readonly location?: number | undefined;
  /** Of an array: how many elements, from the first, the code can reach. */
  reach: number;
}

export interface Parameter {
  readonly type: Type;
  readonly direction: "in" | "out" | "inout";
}

export interface Signature {
  readonly result: Type;
  readonly parameters: readonly Parameter[];
}

/** A function of the user's, or one that the translation adds. */
export interface Routine extends Signature {
  readonly kind: "routine";
  readonly name: string;
  readonly code: string;
  line: number;
  /** The names of the parameters in `body`. */
  parameterNames?: readonly string[];
  body?: Body;
}

export class Unit {
  readonly structs: Line[] = [];
  readonly structNames: string[] = [];
  readonly globals: Variable[] = [];
  readonly routines = new Map<string, Routine[]>();
  /** Where statements and uses are being gathered. */
  body = new Body();
  private readonly helpers = new Map<string, Routine>();
  private readonly scopes: Map<string, Variable | Type>[] = [new Map()];

  constructor(readonly stage: Stage) {}

  get isGlobal(): boolean {
    return this.scopes.length === 1;
  }

  write(line: number, code: Line["code"]): void {
    this.body.lines.push({ line, code });
  }

  /** Runs `work` with a fresh body, and returns that. */
  gather(work: () => void): Body {
    const outer = this.body;
    const inner = (this.body = new Body());
    work();
    this.body = outer;
    return inner;
  }

  scoped(work: () => void): void {
    this.scopes.push(new Map());
    work();
    this.scopes.pop();
  }

  declare(line: number, name: string, meaning: Variable | Type): void {
    const scope = this.scopes[this.scopes.length - 1];
    if (builtInType(name)) fail(line, name, "a type cannot be used as a name");
    if (scope.has(name)) fail(line, name, "redefinition");
    scope.set(name, meaning);
  }

  findVariable(name: string): Variable | undefined {
    const meaning = this.scopes.findLast((scope) => scope.has(name))?.get(name);
    return meaning && "kind" in meaning ? meaning : undefined;
  }

  findType(name: string): Type | undefined {
    const meaning = this.scopes.findLast((scope) => scope.has(name))?.get(name);
    return meaning && !("kind" in meaning) ? meaning : builtInType(name);
  }

  /** The name of an added function, whose parameters are p0, p1... It is made once for each `purpose`. */
  helper(purpose: string, signature: Signature, statements: string, ...uses: (Variable | Routine)[]): string {
    let routine = this.helpers.get(purpose);
    if (!routine) {
      const body = this.gather(() => this.write(0, statements));
      for (const used of uses) body.uses.add(used);
      const code = `helper${this.helpers.size}`;
      const parameterNames = signature.parameters.map((_, i) => `p${i}`);
      routine = { ...signature, kind: "routine", name: code, code, line: 0, parameterNames, body };
      this.helpers.set(purpose, routine);
    }
    this.body.uses.add(routine);
    return routine.code;
  }
}

export function signatureOf(result: Type, ...types: Type[]): Signature {
  return { result, parameters: types.map((type) => ({ type, direction: "in" })) };
}

export function codeOf({ code }: Line): string {
  return typeof code === "string" ? code : code();
}
