// Subset constraints: each cell holds every kind of value that may ever be in one place of the program.
import type * as Lua from "../../parse/ast.js";
import type { SourceFile } from "../source.js";

/** "absent" is the nil of a key that may be missing, which types leave out. "unknown" comes from code that is not seen. */
export type Scalar = "nil" | "absent" | "boolean" | "number" | "string" | "unknown";

export interface EngineObject {
  kind: "object";
  type: string;
}

export interface BuiltIn {
  kind: "builtin";
  path: string;
  /** For an iterator or a loaded file, what calling it gives. */
  gives?: Pack;
}

export interface Closure {
  kind: "function";
  node: Lua.FunctionExpression;
  file: SourceFile;
  args: Pack;
  results: Pack;
  calls: CallSite[];
  /** Whether the run time or unseen code may call it. */
  isExposed: boolean;
  hasEscaped: boolean;
}

export type ClassLibrary = "hump" | "classic" | "middleclass" | "30log";

/** Every table that one constructor makes. */
export interface Site {
  kind: "table";
  node?: Lua.Expression;
  file?: SourceFile;
  /** For one of the run time's own tables, such as "love.graphics". */
  path?: string;
  fields: Map<string, Cell>;
  /** The fields that something stores by name. */
  stored: Set<string>;
  /** The tables that get a copy of each of its entries. */
  copies?: Set<Site>;
  /** What is stored under computed strings, under numbers, and under other keys. */
  named: Cell;
  items: Cell;
  others: Cell;
  keys: Cell;
  /** Every field's value, once something reads them by computed name. */
  everyField?: Cell;
  metatables: Cell;
  /** The reads of each field by name. */
  reads: Map<string, Set<Lua.Expression | undefined>>;
  mayHaveGaps: boolean;
  hasEscaped: boolean;
  /** Set for a class that a class library makes. */
  made?: { library: ClassLibrary; instance: Site; parents: Cell };
  instanceOf?: Site;
}

export type Atom = Scalar | EngineObject | BuiltIn | Closure | Site;

export interface CallSite {
  node: Lua.Expression | undefined;
  file: SourceFile;
  caller: Closure;
  args: Pack;
  results: Pack;
  /** What is called as it is written. */
  callees: Set<Atom>;
  /** Those, and what they call in turn on its behalf: `__call`, or the function given to `pcall`. */
  reached: Set<Atom>;
}

export class TooComplex extends Error {}

/** How hard to try. A cell with more tables and functions than `widest` takes the rest as unknown, which is quicker. */
export interface Effort {
  widest: number;
  steps: number;
}

export class Solver {
  readonly waiting: Cell[] = [];
  /** Whatever is put here reaches code that is not seen. */
  readonly escaped: Cell = new Cell(this);
  steps = 0;

  constructor(readonly effort: Effort) {}

  cell(...atoms: Atom[]): Cell {
    const cell = new Cell(this);
    for (const atom of atoms) cell.add(atom);
    return cell;
  }

  solve(): void {
    for (let next = 0; next < this.waiting.length; next++) {
      this.waiting[next].flush();
      if (this.steps > this.effort.steps) throw new TooComplex();
    }
    this.waiting.length = 0;
  }
}

export class Cell {
  readonly atoms = new Set<Atom>();
  private readonly order: Atom[] = [];
  private readonly listeners: { run: (atom: Atom) => void; seen: number }[] = [];
  private targets: Set<Cell> | undefined;
  private isWaiting = false;

  constructor(private readonly solver: Solver) {}

  private wake(): void {
    if (!this.isWaiting) this.solver.waiting.push(this);
    this.isWaiting = true;
  }

  add(atom: Atom): void {
    if (this.atoms.has(atom)) return;
    if (
      this.atoms.size >= this.solver.effort.widest &&
      this !== this.solver.escaped &&
      (isClosure(atom) || (isSite(atom) && !atom.path))
    ) {
      this.solver.escaped.add(atom);
      return this.add("unknown");
    }
    this.atoms.add(atom);
    this.order.push(atom);
    this.wake();
  }

  /** Runs for each atom that it has or will have. */
  each(run: (atom: Atom) => void): void {
    this.solver.steps += 8;
    this.listeners.push({ run, seen: 0 });
    if (this.order.length > 0) this.wake();
  }

  into(target: Cell): void {
    if (target === this || (this.targets ??= new Set()).has(target)) return;
    this.targets.add(target);
    this.each((atom) => target.add(atom));
  }

  /** The same, without the nils. */
  presentInto(target: Cell): void {
    this.each((atom) => isNil(atom) || target.add(atom));
  }

  flush(): void {
    this.isWaiting = false;
    for (const listener of this.listeners) {
      for (; listener.seen < this.order.length; this.solver.steps++) listener.run(this.order[listener.seen++]);
    }
  }
}

export function isNil(atom: Atom): boolean {
  return atom === "nil" || atom === "absent";
}

export function kindOf(atom: Atom): Scalar | "object" | "builtin" | "function" | "table" {
  return typeof atom === "string" ? atom : atom.kind;
}

export function isSite(atom: Atom | undefined): atom is Site {
  return typeof atom === "object" && atom.kind === "table";
}

export function isClosure(atom: Atom | undefined): atom is Closure {
  return typeof atom === "object" && atom.kind === "function";
}

/** This position stands for itself and all that follow. */
const LAST_POSITION = 16;

/** A list of values, such as a call's arguments. A position gets its cell when something asks for it. */
export class Pack {
  private readonly cells = new Map<number, Cell>();
  private readonly feeders: ((position: number, cell: Cell) => void)[] = [];
  private merged: Cell | undefined;

  constructor(private readonly solver: Solver) {}

  at(wanted: number): Cell {
    const position = Math.min(wanted, LAST_POSITION);
    let cell = this.cells.get(position);
    if (!cell) {
      const made = (cell = this.solver.cell());
      this.cells.set(position, made);
      // Through the solver, since packs form long chains and cycles.
      const feeders = [...this.feeders];
      this.solver.cell("nil").each(() => feeders.forEach((feeder) => feeder(position, made)));
    }
    return cell;
  }

  private feed(feeder: (position: number, cell: Cell) => void): this {
    this.feeders.push(feeder);
    for (const [position, cell] of [...this.cells]) feeder(position, cell);
    return this;
  }

  /** Takes these values, and then those of `rest`. */
  take(heads: Cell[], rest?: Pack | Cell): this {
    return this.feed((position, cell) => {
      const last = position === LAST_POSITION ? heads.length + LAST_POSITION : position;
      for (let at = position; at <= last; at++) {
        if (at < heads.length) heads[at].into(cell);
        else if (!rest) cell.add("nil");
        else (rest instanceof Pack ? rest.at(at - heads.length) : rest).into(cell);
      }
    });
  }

  from(start: number): Pack {
    return new Pack(this.solver).feed((position, cell) => this.at(position + start).into(cell));
  }

  /** Any of its values. */
  any(): Cell {
    if (!this.merged) {
      const merged = (this.merged = this.solver.cell("absent"));
      for (let at = 0; at <= LAST_POSITION; at++) this.at(at).presentInto(merged);
    }
    return this.merged;
  }
}
