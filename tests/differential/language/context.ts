// What the generator knows at a point of the program. Kinds steer it towards code that runs on, and costs keep
// that code short: a function calls only those made before it, so every program ends.
import type { Dice } from "../dice.js";

/** A list holds numbers and has no holes, so `#` has one answer. An object has metamethods that report themselves. */
export type Kind = "number" | "string" | "boolean" | "any" | "list" | "record" | "object";

export interface Signature {
  parameters: Kind[];
  results: Kind[];
  isVararg: boolean;
  /** About how many statements a call runs. */
  cost: number;
}

export interface Variable {
  /** A name, or a field of a name that never changes. */
  name: string;
  kind: Kind | "function" | "coroutine" | "reserved";
  isFixed?: boolean;
  signature?: Signature;
}

export const FEATURES = [
  "coroutines",
  "metatables",
  "goto",
  "varargs",
  "globals",
  "mistakes",
  "environments",
  "loading",
  "replacing",
  "breaks",
] as const;

export type Feature = (typeof FEATURES)[number];

export interface Frame {
  results: Kind[];
  isVararg: boolean;
  cost: number;
  /** Whether an error here leaves the program running. */
  isProtected: boolean;
  mayCall: boolean;
  isChunk: boolean;
}

export interface Program {
  dice: Dice;
  /** Each program leaves some out, since the compiler treats a program that lacks one differently. */
  features: Set<Feature>;
  nameCount: number;
  statementsLeft: number;
}

const COSTLIEST_STEP = 400;

export class Context {
  constructor(
    readonly program: Program,
    readonly frame: Frame,
    readonly variables: Variable[] = [],
    /** How often the enclosing loops of this function may run this code. */
    readonly repeats = 1,
    /** Statements that leave this block: `break`, and `goto` to a label ahead. */
    readonly exits: string[] = [],
    readonly depth = 0,
  ) {}

  get dice(): Dice {
    return this.program.dice;
  }

  /** As a weight: 1 if the program has the feature. */
  has(feature: Feature): number {
    return +this.program.features.has(feature);
  }

  block(exits: string[] = [], rounds = 1): Context {
    const { program, frame, variables, repeats, depth } = this;
    return new Context(program, frame, [...variables], repeats * rounds, [...this.exits, ...exits], depth + 1);
  }

  function(results: Kind[], options: Partial<Frame> = {}): Context {
    const frame = { ...this.frame, results, isVararg: false, isChunk: false, cost: 1, ...options };
    return new Context(this.program, frame, [...this.variables], 1, [], this.depth + 1);
  }

  freshName(prefix = "v"): string {
    return `${prefix}${this.program.nameCount++}`;
  }

  /** Often a name that is in use already, or one that JavaScript gives a meaning. */
  localName(): string {
    return this.dice.chance(0.3) ? this.dice.word("a b i x new this arguments undefined Math _") : this.freshName();
  }

  declare(variable: Variable): string {
    const hidden = this.variables.findIndex(({ name }) => name === variable.name);
    if (hidden >= 0) this.variables.splice(hidden, 1);
    this.variables.push(variable);
    return variable.name;
  }

  ofKind(kind: Variable["kind"]): Variable[] {
    return this.variables.filter((variable) => variable.kind === kind);
  }

  /** The functions or coroutines that this code can afford to run. */
  affordable(kind: "function" | "coroutine"): Required<Variable>[] {
    if (!this.frame.mayCall) return [];
    const found = this.ofKind(kind) as Required<Variable>[];
    return found.filter(({ signature }) => signature.cost * this.repeats <= COSTLIEST_STEP);
  }

  spend(cost: number): void {
    this.frame.cost += cost * this.repeats;
  }

  /** Whether to slip in an operand of the wrong type. */
  slips(): boolean {
    return this.has("mistakes") > 0 && this.dice.chance(this.frame.isProtected ? 0.04 : 0.001);
  }
}
