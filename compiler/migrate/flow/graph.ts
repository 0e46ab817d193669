// Subset constraints: each cell holds every kind of value that may ever be in one place of the program.
import type * as Lua from "../../parse/ast.js";
import type { SourceFile } from "../source.js";
import type { Frame } from "./frame.js";

/** "absent" is the nil of a key that may be missing, which types leave out. "unknown" comes from code that is not seen. */
export type Scalar = "nil" | "absent" | "boolean" | "number" | "string" | "unknown";

/** A string whose text is known, or a pattern of `texts.ts`. */
export interface Text {
  kind: "text";
  value: string;
}

export interface EngineObject {
  kind: "object";
  type: string;
}

export interface BuiltIn {
  kind: "builtin";
  path: string;
  /** For an iterator or a loaded file, what calling it gives. */
  gives?: Pack;
  /** For a loaded file, those that it may be. */
  files?: SourceFile[];
  /** For a coroutine, where the values that resume it go. */
  takes?: Pack;
}

export interface Closure {
  kind: "function";
  node: Lua.FunctionExpression;
  file: SourceFile;
  args: Pack;
  results: Pack;
  calls: CallSite[];
  /** Where it was made. */
  frame: Frame;
  /** Set for a copy. Answers speak only of originals. */
  original?: Closure;
  /** Whether code that is made at run time can get at it. */
  isVisible?: boolean;
  isCoroutine?: boolean;
  /** Set for a library's function that the game never calls. */
  isUnused?: boolean;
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
  /** What is stored under strings that match a pattern. */
  patterned: Map<string, Cell>;
  /** Each is told of every field, and of every pattern. */
  watchers: ((name: string, cell: Cell) => void)[];
  /** Whether a computed string is ever its key. */
  hasComputedNames: boolean;
  /** The fields that its constructor gives. */
  initial?: Set<string>;
  /** The copy of a function that made it. */
  frame?: Frame;
  /** Every field's value, once something reads them by computed name. */
  everyField?: Cell;
  metatables: Cell;
  /** The reads of each field by name. */
  reads: Map<string, Set<Lua.Expression | undefined>>;
  mayHaveGaps: boolean;
  hasEscaped: boolean;
  /** Set for a class that a class library makes. */
  made?: { library: ClassLibrary; source: SourceFile; instance: Site; parents: Cell };
  instanceOf?: Site;
}

export type Atom = Scalar | Text | EngineObject | BuiltIn | Closure | Site;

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
  frame: Frame;
  /** Set in a copy, which shares the two sets with it. */
  original?: CallSite;
  /** How many protected calls it has been found to make. */
  relays?: number;
}

export class TooComplex extends Error {}

/**
 * How hard to try. A step is about 20 bytes of memory, or less. A cell with more tables and functions than `widest`
 * takes the rest as unknown, which is quicker.
 */
export interface Effort {
  widest: number;
  steps: number;
  /** Whether to follow some code once for each use. */
  makesCopies: boolean;
}

/** A cell with more texts than this takes the rest as any string. */
const MOST_TEXTS = 64;

export class Solver {
  /** A cell of an earlier round takes nothing more. */
  round = 0;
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
    for (let next = 0; next < this.waiting.length; next++) this.waiting[next].flush();
    this.waiting.length = 0;
  }
}

/** An atom as answers speak of it. */
export function generalized(atom: Atom): Atom {
  if (typeof atom === "string") return atom;
  return atom.kind === "text" ? "string" : ((atom.kind === "function" ? atom.original : undefined) ?? atom);
}

export class Cell {
  private readonly members = new Set<Atom>();
  private readonly order: Atom[] = [];
  private readonly listeners: { run: Cell | ((atom: Atom) => void); seen: number }[] = [];
  private targets: Set<Cell> | undefined;
  private answer: Set<Atom> | undefined;
  private textCount = 0;
  private isWaiting = false;

  private readonly round: number;

  constructor(private readonly solver: Solver) {
    this.round = solver.round;
    solver.steps += 30;
  }

  /** What it holds, with texts as "string" and copies as their originals. */
  get atoms(): ReadonlySet<Atom> {
    return (this.answer ??= new Set(this.order.map(generalized)));
  }

  /** The text of each string that it holds, if all are known. */
  get texts(): string[] | undefined {
    return this.members.has("string") ? undefined : this.order.filter(isText).map(({ value }) => value);
  }

  private wake(): void {
    if (!this.isWaiting) this.solver.waiting.push(this);
    this.isWaiting = true;
  }

  private insert(atom: Atom): void {
    this.solver.steps += 2;
    this.members.add(atom);
    this.order.push(atom);
    this.answer = undefined;
  }

  add(atom: Atom): void {
    if (this.members.has(atom) || this.round < this.solver.round) return;
    if (isText(atom)) {
      if (this.members.has("string") || this.textCount === MOST_TEXTS) return this.add("string");
      this.textCount++;
    } else if (
      this.order.length - this.textCount >= this.solver.effort.widest &&
      this !== this.solver.escaped &&
      (isClosure(atom) || (isSite(atom) && !atom.path))
    ) {
      this.solver.escaped.add(atom);
      return this.add("unknown");
    }
    this.insert(atom);
    this.wake();
  }

  /** Once all is solved, takes in what its counterpart in a copy holds. */
  absorb(other: Cell): void {
    for (const atom of other.order) if (!this.members.has(atom)) this.insert(atom);
  }

  /** Runs for each atom that it has or will have. */
  each(run: Cell | ((atom: Atom) => void)): void {
    this.solver.steps += 8;
    this.listeners.push({ run, seen: 0 });
    if (this.order.length > 0) this.wake();
  }

  into(target: Cell): void {
    if (target === this || (this.targets ??= new Set()).has(target)) return;
    this.targets.add(target);
    this.each(target);
  }

  /** The same, without the nils. */
  presentInto(target: Cell): void {
    this.each((atom) => isNil(atom) || target.add(atom));
  }

  flush(): void {
    this.isWaiting = false;
    for (const listener of this.listeners) {
      const { run } = listener;
      for (; listener.seen < this.order.length; this.solver.steps++) {
        if (typeof run === "function") run(this.order[listener.seen++]);
        else run.add(this.order[listener.seen++]);
      }
      if (this.solver.steps > this.solver.effort.steps) throw new TooComplex();
    }
  }
}

export function isNil(atom: Atom): boolean {
  return atom === "nil" || atom === "absent";
}

export function kindOf(atom: Atom): Scalar | "text" | "object" | "builtin" | "function" | "table" {
  return typeof atom === "string" ? atom : atom.kind;
}

export function isSite(atom: Atom | undefined): atom is Site {
  return typeof atom === "object" && atom.kind === "table";
}

export function isText(atom: Atom | undefined): atom is Text {
  return typeof atom === "object" && atom.kind === "text";
}

/** Whether something calls it that the migration does not write. */
export function hasUnseenCallers({ isExposed, isVisible, isCoroutine }: Closure): boolean {
  return Boolean(isExposed || isVisible || isCoroutine);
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

  absorb(other: Pack): void {
    for (const [position, cell] of other.cells) this.at(position).absorb(cell);
  }

  /** The cells that something has asked for, by position. */
  get asked(): ReadonlyMap<number, Cell> {
    return this.cells;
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
